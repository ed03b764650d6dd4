import { COLOURS } from "../reading";

const { ink, muted, accent, rule, wash, good, bad, warning, warningWash } = COLOURS;

export const STYLE = `
* { box-sizing: border-box; }
html { color-scheme: light; background: #fff; }
body {
  max-width: 980px; margin: 0 auto; padding: 40px 36px; color: ${ink}; overflow-wrap: break-word;
  font: 14px/1.5 Inter, system-ui, "Segoe UI", Helvetica, Arial, sans-serif;
  font-variant-ligatures: no-contextual; print-color-adjust: exact;
}
p, li, dd, td, h1, h2, h3 { white-space: pre-wrap; }
header { padding-bottom: 20px; border-bottom: 3px solid ${accent}; }
header img { display: block; max-width: 220px; max-height: 80px; margin-bottom: 28px; }
header p { margin: 2px 0; }
h1 { margin: 0 0 10px; font-size: 32px; line-height: 1.2; font-weight: 650; }
h2 { margin: 52px 0 12px; padding-bottom: 6px; border-bottom: 1px solid ${rule}; font-size: 22px; line-height: 1.3; font-weight: 620; }
h2 span, nav li::marker { color: ${accent}; font-weight: 620; }
h2 span { margin-right: 0.5em; }
h3, nav h2 { margin: 28px 0 8px; padding: 0; border: 0; font-size: 15px; font-weight: 620; color: ${accent}; }
h2, h3 { break-after: avoid; }
p { margin: 8px 0; }
ul, ol { margin: 8px 0; padding-left: 26px; }
li { margin: 3px 0; }
a { color: inherit; text-decoration: none; }
a:hover, a:focus { color: ${accent}; text-decoration: underline; }
.lead { margin: 14px 0 10px; padding-left: 14px; border-left: 3px solid ${accent}; font-size: 17px; font-weight: 560; }
.muted, footer { color: ${muted}; }
.warning { padding: 8px 12px; border-radius: 4px; background: ${warningWash}; color: ${warning}; font-weight: 600; }
dd { margin: 0; }
dt { color: ${muted}; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(170px, 1fr)); gap: 8px; margin: 16px 0; }
.figures div { padding: 9px 12px; border-radius: 4px; background: ${wash}; break-inside: avoid; }
.figures dt { font-size: 12px; }
.figures dd { font-size: 20px; line-height: 1.35; font-weight: 620; }
.figures small { font-size: 12px; font-weight: 400; color: ${muted}; }
.good { color: ${good}; }
.bad { color: ${bad}; }
.facts { margin: 0; font-size: 13px; }
.facts div { display: grid; grid-template-columns: 30% minmax(0, 1fr); gap: 12px; padding: 4px 0; border-top: 1px solid ${rule}; break-inside: avoid; }
figure { margin: 0; break-inside: avoid; }
figure > svg { display: block; width: 100%; height: auto; }
.table { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 12.5px; }
th, td { padding: 4px 8px; border-bottom: 1px solid ${rule}; text-align: left; vertical-align: top; }
th { background: ${wash}; font-weight: 600; vertical-align: bottom; }
tr { break-inside: avoid; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.number + :not(.number) { padding-left: 18px; }
table:not(.wide) td:first-child:not(.long) { white-space: pre; }
.wide { font-size: 11px; }
.wide th, .wide td { padding: 4px 5px; }
.long { min-width: 13em; overflow-wrap: anywhere; }
footer { margin-top: 48px; font-size: 12px; }
@page { margin: 16mm 14mm; @bottom-right { content: counter(page); font: 8pt sans-serif; color: ${muted}; } }
@media print {
  body { max-width: none; padding: 0; font-size: 10pt; }
  section { break-before: page; }
  section h2 { margin-top: 0; }
  .table { overflow: visible; }
  table { font-size: 8pt; }
  .wide { font-size: 6.5pt; }
  .wide th, .wide td { padding: 3px; }
  .long { min-width: 8em; }
  .vast th, .vast td { min-width: 0; overflow-wrap: anywhere; }
}
`;
