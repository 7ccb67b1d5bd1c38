// Two columns of bars, speed and peak memory, as SVG that reads on a light page and a dark one.
import { element, render } from '../../dist/modules/xml/markup.js';

const [LABELS, COLUMN, BAR, ROW, TOP] = [300, 300, 215, 26, 40];
const STYLE = `text { font: 13px sans-serif; fill: #1d2125 } .page { fill: #fff } .own { fill: #1857c4 } .peer { fill: #98a1aa }
@media (prefers-color-scheme: dark) { text { fill: #e4e7ea } .page { fill: #15181b } .own { fill: #86b3ff } }`;

const svg = (name, attributes, ...content) =>
  element(name, Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key, String(value)])), ...content);

function column(rows, left, title, valueOf) {
  const most = Math.max(...rows.map(valueOf));
  const bars = rows.map((row, index) => {
    const [value, y] = [valueOf(row), TOP + index * ROW];
    const width = Math.max(Math.round((BAR * value) / most), 1);
    return [
      svg('rect', { class: row.label.startsWith('xmlseal') ? 'own' : 'peer', x: left, y, width, height: ROW - 8 }),
      svg(
        'text',
        { x: left + width + 6, y: y + 14 },
        value.toLocaleString('en', { maximumFractionDigits: value < 10 ? 1 : 0 }),
      ),
    ];
  });
  return [svg('text', { x: left, y: TOP - 14, 'font-weight': 'bold' }, title), bars];
}

/** Each row has a `label`, the `size` of its input in MiB, `seconds` and `mebibytes`. */
export function chartOf(rows) {
  const [width, height] = [LABELS + 2 * COLUMN, TOP + rows.length * ROW + 6];
  const chart = svg(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` },
    svg('style', {}, STYLE),
    svg('rect', { class: 'page', width, height }),
    rows.map(({ label, size }, index) =>
      svg(
        'text',
        { x: LABELS - 12, y: TOP + index * ROW + 14, 'text-anchor': 'end' },
        `${label}, ${Math.round(size).toLocaleString('en')} MiB`,
      ),
    ),
    column(rows, LABELS, 'Speed, MiB/s', ({ size, seconds }) => size / seconds),
    column(rows, LABELS + COLUMN, 'Peak memory, MiB', ({ mebibytes }) => mebibytes),
  );
  return `${render(chart)}\n`;
}
