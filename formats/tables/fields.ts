/** The columns of each kind of list: the heading that Spanwise writes, and the others that it recognises. */
import { wordsOf } from "./words";

export type ListKind = "sites" | "links" | "demands" | "risk-groups" | "settings";

export type FieldType =
  | "text"
  | "number"
  | "latitude"
  | "longitude"
  | "length"
  | "traffic"
  | "flag"
  | "one-way"
  | "protection"
  | "medium"
  | "list"
  | "route"
  | "json";

export interface TableField {
  /** The item's property, and the field's name on the command line. */
  key: string;
  label: string;
  type: FieldType;
  /** Headings as their joined words, the most telling first. */
  names: string[];
  /** For longer headings, by their words. */
  resembles?: RegExp;
  /** What may follow a value or stand in the heading's brackets. */
  units?: RegExp;
  /** Exported even if no item has it. */
  primary?: boolean;
}

type Extras = Pick<TableField, "resembles" | "units" | "primary">;

function field(key: string, label: string, type: FieldType, names = "", extras: Extras = {}): TableField {
  const own = [label, key].map((text) => wordsOf(text).join(""));
  const others = names.split(" ").filter(Boolean);
  return { key, label, type, names: [own[0], ...others, own[1]], ...extras };
}

const primary = true;
const SITE = "(?:site|node|city|pop|location|end|endpoint|station|office|point)";
const SITE_DETAIL = "(?!.*\\b(?:lat|latitude|lon|long|longitude|port|type|country|region|address|x|y)\\b)";
const NOT_OWN =
  "(?!.*\\b(?:country|zip|post|postal|area|region|state|customer|owner|vendor|contact|operator|project|parent)\\b)";
const endLike = (marks: string) => new RegExp(`^${SITE_DETAIL}(?=.*\\b${SITE}\\b).*\\b(?:${marks})\\b`);
const idLike = (noun: string) => new RegExp(`^${NOT_OWN}(?=.*\\b${noun}).*\\b(?:id|code|identifier|ref)\\b`);

const ENDS = [
  field("a", "From", "text", "source src origin a aend enda start head u von de origen origem desde", {
    primary,
    resembles: endLike("a|1|from|source|src|origin|start"),
  }),
  field(
    "b",
    "To",
    "text",
    "target destination dst dest z b zend bend endz endb end tail sink v nach vers destino ziel hasta",
    {
      primary,
      resembles: endLike("b|z|2|to|target|destination|dst|dest"),
    },
  ),
];
const NAME = field("name", "Name", "text", "label linkname demandname servicename designation", { primary });
const FAILURES = field("failuresPerYear", "Failures (per year)", "number");
const REPAIR = field("repairHours", "Repair time (h)", "number", "repairtime mttr", {
  units: /^(?:h|hrs?|hours?)$/i,
});
const RISK_NAMES =
  "riskgroup srlg srlgs srlgid srlgids srg srgs riskgroupid sharedrisklinkgroup sharedriskgroup duct ducts ductid conduit conduitid trench";
const RISK_GROUPS = field("riskGroups", "Risk groups", "list", RISK_NAMES);
const ONE_WAY = field(
  "oneWay",
  "One-way",
  "one-way",
  "unidirectional directed simplex direction directionality",
);
const DUPLEX = field("duplex", "Duplex", "flag", "bidirectional bidir twoway");
const UNIT = field("unit", "Unit", "text", "units uom lengthunit lengthunits distanceunit trafficunit");
const MONEY = /^(?:[a-z]{3}|\p{Sc}|per channel)$/iu;
/** Only to tell an empty set of attributes from none. */
const ATTRIBUTES = field("attributes", "Attributes (JSON)", "json");
ATTRIBUTES.names.pop();

export const FIELDS: Record<ListKind, TableField[]> = {
  sites: [
    field("id", "ID", "text", "siteid nodeid sitecode nodecode code identifier clli popid site node pop", {
      primary,
      resembles: idLike(""),
    }),
    field(
      "name",
      "Name",
      "text",
      "sitename nodename label city cityname location town station nom nombre nome ville stadt standort",
      {
        primary,
        resembles: new RegExp(`^${NOT_OWN}.*\\bname$`),
      },
    ),
    field("lat", "Latitude", "latitude", "lat latitud breite breitengrad", {
      primary,
      resembles: /\b(?:lat|latitude)\b/,
    }),
    field("lon", "Longitude", "longitude", "lon long lng longitud langengrad", {
      primary,
      resembles: /\b(?:lon|lng|longitude)\b|\blong$|^long deg/,
    }),
    field("x", "X", "number", "xcoord xcoordinate coordx posx xpos easting"),
    field("y", "Y", "number", "ycoord ycoordinate coordy posy ypos northing"),
    field("positionEstimated", "Position estimated", "flag"),
    field("region", "Region", "text", "area zone", { primary }),
    field("role", "Role", "text", "type sitetype nodetype tier level", { primary }),
    FAILURES,
    REPAIR,
    RISK_GROUPS,
    ATTRIBUTES,
  ],
  links: [
    field("id", "ID", "text", "linkid edgeid spanid link", { primary, resembles: idLike("link") }),
    ...ENDS,
    field(
      "lengthKm",
      "Length (km)",
      "length",
      "length distance dist len km kms kilometres kilometers miles mi mileage lange longueur distancia entfernung",
      {
        primary,
        resembles:
          /^(?!.*\b(?:per|cost|loss|max|estimated|units?|wave|db)\b).*\b(?:length|distance|km|miles)\b/,
      },
    ),
    field("lengthEstimated", "Length estimated", "flag"),
    field(
      "channels",
      "Channels",
      "number",
      "wavelengths lambdas numchannels channelcount numberofchannels capacitychannels capacitywavelengths",
      {
        primary,
        units: /^(?:ch|channels?)$/i,
      },
    ),
    field("cost", "Cost per channel", "number", "cost channelcost", { primary, units: MONEY }),
    NAME,
    ONE_WAY,
    DUPLEX,
    field("medium", "Medium", "medium", "media"),
    field("candidate", "Candidate", "flag", "planned proposed"),
    field("buildCost", "Build cost", "number", "constructioncost", { units: MONEY }),
    field("cutsPer1000KmYear", "Cuts (per 1,000 km a year)", "number"),
    REPAIR,
    field("route", "Route (WKT)", "route", "wkt geometry"),
    field("spans", "Spans (JSON)", "json"),
    RISK_GROUPS,
    UNIT,
    ATTRIBUTES,
  ],
  demands: [
    field("id", "ID", "text", "demandid serviceid circuitid requestid", { primary }),
    ...ENDS,
    field(
      "traffic",
      "Traffic (Gb/s)",
      "traffic",
      "traffic gbps gbs gbits mbps mbs tbps tbs bandwidth bw rate bitrate datarate demand volume trafic verkehr capacity size value amount channels wavelengths lambdas circuits",
      {
        primary,
        resembles:
          /^(?!.*\b(?:id|name|type|class|units?|growth)\b).*\b(?:traffic|bandwidth|demand|[mgt]bps|[mgt]b(?:it)? s)\b/,
      },
    ),
    field("count", "Quantity", "number", "qty count"),
    field(
      "protection",
      "Protection",
      "protection",
      "protected protectionclass protectiontype resilience diversity",
      { primary },
    ),
    { ...ONE_WAY, primary },
    DUPLEX,
    NAME,
    field("priority", "Priority", "number", "prio"),
    field("maxLatencyMs", "Latency limit (ms)", "number", "latencylimit maxlatency maxdelay", {
      units: /^ms$/i,
    }),
    field("availabilityTargetPercent", "Availability target (%)", "number", "availability", {
      units: /^(?:%|percent)$/i,
    }),
    field("viaSites", "Via sites", "list", "includesites"),
    field("viaLinks", "Via links", "list", "includelinks"),
    field("avoidSites", "Avoid sites", "list", "excludesites"),
    field("avoidLinks", "Avoid links", "list", "excludelinks"),
    field("pinned", "Pinned (JSON)", "json"),
    UNIT,
    ATTRIBUTES,
  ],
  "risk-groups": [
    field("id", "ID", "text", `${RISK_NAMES} groupid group risk`, { primary }),
    field("name", "Name", "text", "groupname riskgroupname srlgname ductname label", { primary }),
    field("links", "Links", "list", "link linkid linkids linkname memberlinks edges", {
      primary,
      resembles: /^link \d+$/,
    }),
    field("sites", "Sites", "list", "site siteid siteids nodes node nodeid", { primary }),
    field("members", "Members", "list", "member memberid element elements", { resembles: /^member \d+$/ }),
    ...ENDS.map((end) => ({ ...end, primary: false })),
    FAILURES,
    REPAIR,
    ATTRIBUTES,
  ],
  settings: [field("setting", "Setting", "text"), field("value", "Value", "text")],
};

export function isListKind(kind: string): kind is ListKind {
  return Object.hasOwn(FIELDS, kind);
}

/** A table needs one field of each group. */
export const REQUIRED: Record<ListKind, string[][]> = {
  sites: [["id", "name"]],
  links: [["a"], ["b"]],
  demands: [["a"], ["b"]],
  "risk-groups": [
    ["id", "name"],
    ["links", "sites", "members", "a"],
  ],
  settings: [["setting"], ["value"]],
};
