/** The signal at the end of a route, and along it. */
import { byId } from "../../model/lookup";
import type { Network } from "../../model/network";
import { latencyMsOf } from "../../model/units";
import { decibels } from "./amplifiers";
import { equipmentOf, type Equipment, type ModeRow } from "./equipment";
import { fixedGridRows } from "./library";
import { lineOf, type Line } from "./line";
import { amplifierNoise, lineNoise, nonlinearNoise, signalOf, terminalNoise, type Signal } from "./noise";

export interface Quality {
  /** Of fibre. */
  km: number;
  osnrDb: number;
  gsnrDb: number;
  /** Beyond the required OSNR and the system margin. Null for a mode given by reach, or a route with no fibre lengths. */
  marginDb: number | null;
  dispersionPsPerNm: number;
  latencyMs: number;
  reaches: boolean;
}

/** What one link adds to a route. A large plan has millions of hops. */
type Share = Record<"amplifiers" | "nonlinear" | "latencyMs" | "km" | "dispersionPsPerNm", number>;

const TOLERANCE = 1e-7;

/** A network's lines and their noise, each worked out when first asked for. */
export class Optics {
  readonly equipment: Equipment;
  /** Cheapest first. */
  readonly fixedGridSignals: Signal[];
  private readonly network: Network;
  private readonly flexSignals: Map<string, Signal>;
  private readonly lines = new Map<string, Line>();
  private readonly noises = new Map<Signal, Map<Line, ReturnType<typeof lineNoise>>>();
  private readonly shares = new Map<Signal, Map<string, Share>>();

  constructor(network: Network) {
    const equipment = (this.equipment = equipmentOf(network));
    this.network = network;
    this.flexSignals = new Map(equipment.modes.map((mode) => [mode.name, signalOf(mode, equipment)]));
    this.fixedGridSignals = fixedGridRows(equipment, network)
      .sort((x, y) => x.price - y.price)
      .map((mode) => signalOf(mode, equipment, network.channelSpacingGhz));
  }

  line(id: string): Line {
    let line = this.lines.get(id);
    if (!line)
      this.lines.set(id, (line = lineOf(byId(this.network.links).get(id)!, this.equipment, this.network)));
    return line;
  }

  flexSignal(mode: string): Signal | undefined {
    return this.flexSignals.get(mode);
  }

  /** For one circuit of a fixed-grid plan: the cheapest mode that reaches or, if none does, the one that comes nearest. */
  fixedGridSignal(links: readonly string[]): Signal | undefined {
    const signals = this.fixedGridSignals;
    if (signals.length < 2) return signals[0];
    const shortfallDb = (signal: Signal) => {
      const { marginDb, km } = this.quality(links, signal);
      return marginDb === null ? decibels(km / (signal.mode.reachKm ?? km)) : -marginDb;
    };
    return (
      signals.find((signal) => this.quality(links, signal).reaches) ??
      signals.reduce((best, signal) => (shortfallDb(signal) < shortfallDb(best) ? signal : best))
    );
  }

  neededDb({ osnrDb }: ModeRow): number | null {
    return osnrDb === undefined ? null : osnrDb + this.equipment.line.marginDb;
  }

  noise(line: Line, signal: Signal) {
    let byLine = this.noises.get(signal);
    if (!byLine) this.noises.set(signal, (byLine = new Map()));
    let noise = byLine.get(line);
    if (!noise) byLine.set(line, (noise = lineNoise(line, signal)));
    return noise;
  }

  quality(links: readonly string[], signal: Signal): Quality {
    let linearNoise = terminalNoise(signal.mode, this.equipment);
    let [km, nonlinear, dispersionPsPerNm, latencyMs] = [0, 0, 0, 0];
    let shares = this.shares.get(signal);
    if (!shares) this.shares.set(signal, (shares = new Map<string, Share>()));
    for (const id of links) {
      let share = shares.get(id);
      if (!share) shares.set(id, (share = this.shareOf(this.line(id), signal)));
      linearNoise += share.amplifiers;
      nonlinear += share.nonlinear;
      latencyMs += share.latencyMs;
      km += share.km;
      dispersionPsPerNm += share.dispersionPsPerNm;
    }
    const [osnrDb, gsnrDb] = [-decibels(linearNoise), -decibels(linearNoise + nonlinear)];
    const neededDb = this.neededDb(signal.mode);
    const marginDb = neededDb === null || km === 0 ? null : gsnrDb - neededDb;
    const reaches = (marginDb ?? (signal.mode.reachKm ?? 0) - km) >= -TOLERANCE;
    return { km, osnrDb, gsnrDb, marginDb, dispersionPsPerNm, latencyMs, reaches };
  }

  private shareOf(line: Line, signal: Signal): Share {
    const { amplifiers, nonlinear } = this.noise(line, signal);
    const { link, spans } = line;
    return {
      amplifiers,
      nonlinear,
      latencyMs: latencyMsOf(link),
      km: spans.length > 0 ? (link.lengthKm ?? 0) : 0,
      dispersionPsPerNm: spans.reduce((sum, { lengthKm, fibre }) => sum + lengthKm * fibre.dispersion, 0),
    };
  }

  /**
   * At the transmitter, and after each span. `sites` are those that the route passes, in order. Beyond about
   * `mostPoints`, spans are skipped evenly, but never the last.
   */
  profile(links: readonly string[], sites: readonly string[], signal: Signal, mostPoints = Infinity) {
    let [km, linearNoise, nonlinear, passed] = [0, terminalNoise(signal.mode, this.equipment), 0, 0];
    const here = () => ({ km, osnrDb: -decibels(linearNoise), gsnrDb: -decibels(linearNoise + nonlinear) });
    const lines = links.map((id) => this.line(id));
    const spanCount = lines.reduce((sum, { spans }) => sum + spans.length, 0);
    const stride = Math.max(1, Math.ceil((spanCount + 1) / mostPoints));
    const points = [here()];
    lines.forEach(({ link, booster, spans, bandGhz }, index) => {
      linearNoise += amplifierNoise(booster, signal);
      for (const span of spans.length < 2 || link.a === sites[index] ? spans : spans.toReversed()) {
        km += span.lengthKm;
        linearNoise += amplifierNoise(span.amplifier, signal);
        nonlinear += nonlinearNoise(span, bandGhz, signal);
        if (++passed % stride === 0 || passed === spanCount) points.push(here());
      }
    });
    return points;
  }
}
