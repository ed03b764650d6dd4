/**
 * A second evaluation of a segment, for checkers. It follows the carrier's power through each element in dBm, and
 * works in km, ps and THz. It shares only the sheets' declarations with the planners' physics.
 */
import {
  AMPLIFIERS_SHEET,
  BOOSTER,
  FIBRES_SHEET,
  LINE_SHEET,
  LINK_LOSSES_SHEET,
  MODES_SHEET,
  ROADM,
} from "../../../model/equipment";
import type { Link, Network, Span } from "../../../model/network";
import { rowsOf, type RowValues } from "../../../model/sheet";

type Transceiver = RowValues<typeof MODES_SHEET>;

export interface Arrival {
  /** Over fibre of known length. */
  km: number;
  osnrDb: number;
  gsnrDb: number;
  dispersion: number;
}

const LIGHT_NM_PER_PS = 299_792.458;
/** One photon per second and hertz, in 12.5 GHz at 1550 nm. */
const QUANTUM_DBM = 10 * Math.log10(6.62607015e-34 * (LIGHT_NM_PER_PS / 1550) * 1e12 * 12.5e9 * 1000);
const fromDb = (db: number) => Math.pow(10, db / 10);

export function walker(network: Network) {
  const [system] = rowsOf(network, LINE_SHEET);
  const fibreTypes = rowsOf(network, FIBRES_SHEET);
  const amplifierTypes = rowsOf(network, AMPLIFIERS_SHEET);
  const statements = new Map(
    rowsOf(network, LINK_LOSSES_SHEET).map((row) => [`${row.span ?? 0} ${row.link}`, row]),
  );
  const direct = network.sites.every((site) => site.attributes?.[ROADM] === "none");

  function noiseFigure(name: unknown, gain: number): number {
    let choices = amplifierTypes.filter((type) => type.name === String(name) && name !== undefined);
    if (choices.length === 0) {
      const free = amplifierTypes.filter((type) => !type.namedOnly).sort((x, y) => y.maxGainDb - x.maxGainDb);
      choices = free.filter((type) => type.maxGainDb + 1e-9 >= gain || type.maxGainDb === free[0].maxGainDb);
    }
    const figures = choices.map((type) => {
      const atLeast = type.lowGainNoiseFigureDb ?? type.noiseFigureDb;
      if (type.maxGainDb <= gain) return type.noiseFigureDb;
      if (gain <= type.minGainDb) return atLeast + (type.minGainDb - gain);
      // F = first + second / G², through the two stated points.
      const second =
        (fromDb(atLeast) - fromDb(type.noiseFigureDb)) /
        (fromDb(-2 * type.minGainDb) - fromDb(-2 * type.maxGainDb));
      const first = fromDb(atLeast) - second * fromDb(-2 * type.minGainDb);
      return 10 * Math.log10(first + second * fromDb(-2 * gain));
    });
    return Math.min(...figures);
  }

  function piecesOf(link: Link, km: number) {
    let listedKm = 0;
    for (const span of link.spans ?? []) listedKm += span.lengthKm;
    const sources: Span[] = link.spans && listedKm > 0 ? link.spans : [{ lengthKm: km }];
    const pieces = [];
    for (const source of sources) {
      const sourceKm = source.lengthKm * (km / (listedKm || km));
      let count = 1;
      if (sourceKm - system.longestSpanKm > 1e-6) while (sourceKm / system.spacingKm - count > 1e-6) count++;
      for (let left = count; left > 0; left--) {
        const length = sourceKm / count;
        const end: Partial<Span> = left === 1 ? source : {};
        let [typeName, perKm, measured] = [source.fibreType, source.lossDbPerKm, NaN];
        for (const number of [0, pieces.length + 1] as number[]) {
          const row = statements.get(`${number} ${link.id}`);
          typeName = row?.fibre ?? typeName;
          if (row?.lossDbPerKm !== undefined) [perKm, measured] = [row.lossDbPerKm, NaN];
          if (row?.totalLossDb !== undefined)
            measured = number === 0 ? (row.totalLossDb / km) * length : row.totalLossDb;
        }
        const type = fibreTypes.find(({ name }) => name === typeName) ?? fibreTypes[0];
        const isMeasured = !Number.isNaN(measured);
        const glassDb = isMeasured ? measured : length * (perKm ?? type.lossDbPerKm);
        const eachEndDb = isMeasured ? 0 : (end.extraLossDb ?? system.connectorLossDb) / 2;
        pieces.push({ length, type, glassDb, eachEndDb, amplifier: end.amplifierType, spliced: end.spliced });
      }
    }
    return pieces;
  }

  function cross(link: Link, { gbaud }: Transceiver, spacingGhz: number) {
    const sums = { km: 0, spontaneous: 0, interference: 0, dispersion: 0 };
    if (!link.lengthKm || (link.medium && link.medium !== "fibre")) return sums;
    sums.km = link.lengthKm;
    const launchDbm = system.launchDbm + 10 * Math.log10(gbaud / 32);
    const amplify = (name: unknown, inputDbm: number) =>
      (sums.spontaneous += fromDb(QUANTUM_DBM + noiseFigure(name, launchDbm - inputDbm) - inputDbm));
    if (!direct) amplify(link.attributes?.[BOOSTER], launchDbm - system.roadmLossDb);

    const band = system.bandGhz ?? (link.channels ?? network.defaultChannels) * network.channelSpacingGhz;
    const occupiedThz = (gbaud / 1000) * Math.pow(Math.max(band / spacingGhz, 1), gbaud / spacingGhz);
    const waiting = piecesOf(link, link.lengthKm);
    while (waiting.length > 0) {
      const section = waiting.splice(0, waiting.findIndex(({ spliced }) => !spliced) + 1 || waiting.length);
      let sectionDb = 0;
      for (const piece of section) sectionDb += piece.glassDb + 2 * piece.eachEndDb + system.ageingDb;
      let dbm = launchDbm - (sectionDb < system.leastLossDb ? system.leastLossDb - sectionDb : 0);
      for (const { length, type, glassDb, eachEndDb } of section) {
        dbm -= eachEndDb;
        if (length > 0) {
          const asymptoticKm = (10 * Math.LOG10E) / Math.max(0.01, glassDb / length);
          const effectiveKm = -asymptoticKm * Math.expm1(-length / asymptoticKm);
          const ps2 = ((type.dispersion * 1550 * 1550) / (2 * Math.PI * LIGHT_NM_PER_PS)) * asymptoticKm;
          const perWattKm = (2 * Math.PI * 26_000) / (1550 * type.areaUm2);
          const phase = perWattKm * effectiveKm * fromDb(dbm - 30);
          const efficiency =
            Math.asinh(0.5 * ps2 * (Math.PI * occupiedThz) ** 2) / (Math.PI * ps2 * (gbaud / 1000) ** 2);
          sums.interference += (8 / 27) * phase * phase * efficiency * (12.5 / gbaud);
        }
        sums.dispersion += type.dispersion * length;
        dbm -= glassDb + eachEndDb + system.ageingDb;
      }
      amplify(section[section.length - 1].amplifier, dbm);
    }
    return sums;
  }

  const crossings = new Map<string, ReturnType<typeof cross>>();
  return (links: readonly Link[], mode: Transceiver, spacingGhz: number): Arrival => {
    let spontaneous = fromDb(-mode.txOsnrDb) + (direct ? 0 : fromDb(-system.addDropOsnrDb));
    let [km, interference, dispersion] = [0, 0, 0];
    for (const link of links) {
      const key = `${mode.gbaud} ${spacingGhz} ${link.id}`;
      const sums = crossings.get(key) ?? cross(link, mode, spacingGhz);
      crossings.set(key, sums);
      km += sums.km;
      spontaneous += sums.spontaneous;
      interference += sums.interference;
      dispersion += sums.dispersion;
    }
    return {
      km,
      dispersion,
      osnrDb: -10 * Math.log10(spontaneous),
      gsnrDb: -10 * Math.log10(spontaneous + interference),
    };
  };
}
