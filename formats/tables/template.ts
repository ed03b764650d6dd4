/** The template workbook's content: a small network to type over, and how to do so. */
import type { Sheet } from "../input/workbook";

export const GUIDE_TITLE = "How to fill in this Spanwise workbook";

export const TEMPLATE_SHEETS: Sheet[] = [
  {
    name: "Guide",
    rows: [
      [GUIDE_TITLE],
      [],
      ["Replace the example rows with your own, save the workbook, and import it."],
      ["Only From and To on the Links sheet are needed. Delete the rows or sheets that you do not use."],
      [
        "Sites: give each a name or an ID, and its position in degrees. A site without one is placed near its neighbours.",
      ],
      [
        "Links: one row for each fibre pair. From and To are a site's ID or name. A blank length is estimated from the positions.",
      ],
      ["Demands: traffic is in Gb/s, unless the cell says otherwise, as in 400G or 1.2 Tb/s."],
      ["Protection says what a demand's two routes may not share: none, link, site or risk."],
      ["Risk groups: links and sites that fail together, separated by semicolons."],
      ["Add any other columns that you like; they are kept as attributes."],
    ],
  },
  {
    name: "Sites",
    rows: [
      ["ID", "Name", "Latitude", "Longitude", "Region", "Role"],
      ["PAR", "Paris", 48.857, 2.352, "North", "Core"],
      ["LYS", "Lyon", 45.764, 4.836, "South", "Core"],
      ["MRS", "Marseille", 43.296, 5.37, "South", "Core"],
      ["BOD", "Bordeaux", 44.838, -0.579, "West", "Edge"],
    ],
  },
  {
    name: "Links",
    rows: [
      ["ID", "From", "To", "Length (km)", "Channels", "Cost per channel"],
      ["L1", "PAR", "LYS", 470, 96],
      ["L2", "LYS", "MRS", 320, 96],
      ["L3", "MRS", "BOD", 650, 48],
      ["L4", "BOD", "PAR", 590, 96],
      ["L5", "LYS", "BOD", 560, 48],
    ],
  },
  {
    name: "Demands",
    rows: [
      ["ID", "From", "To", "Traffic (Gb/s)", "Protection", "One-way"],
      ["D1", "PAR", "MRS", 400, "link", "No"],
      ["D2", "PAR", "LYS", "1.2 Tb/s", "none", "No"],
      ["D3", "BOD", "LYS", 100, "risk", "No"],
    ],
  },
  {
    name: "Risk groups",
    rows: [
      ["ID", "Name", "Links", "Sites"],
      ["R1", "Duct south of Lyon", "L2; L5"],
    ],
  },
];
