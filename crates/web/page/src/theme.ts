// The dark theme's colours for the engine's pictures, which come in their colours for paper.

type Rgb = number[];

/** The page's own dark background, as `page.css` has it. */
const PAPER: Rgb = [0x1a, 0x1a, 0x1a];
/** The greys of `figures/src/style.rs`: paper, ink, muted, pale, area and grid. Each keeps its role. */
const GREYS: Record<string, string> = {
  "#FFFFFF": "#1a1a1a",
  "#1A1A1A": "#eeeeee",
  "#8C8C8C": "#9a9ea2",
  "#BDBDBD": "#6b7075",
  "#D9D9D9": "#3a3d40",
  "#E8E8E8": "#303336",
};
/** Above WCAG's 4.5 for text, since thin lines look fainter than their colour. */
const LEAST_CONTRAST = 6;

const sheet = document.head.appendChild(Object.assign(document.createElement("style"), { media: "(prefers-color-scheme: dark)" }));
const met = new Set<string>();

/** As WCAG defines it. */
function luminance(colour: Rgb): number {
  const linear = colour.map((byte) => byte / 255).map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return [0.2126, 0.7152, 0.0722].reduce((sum, weight, channel) => sum + weight * (linear[channel] ?? 0), 0);
}

/** The same hue, first brighter and then paler, until it stands out. */
function lightened(hex: string): string {
  let colour = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  while ((luminance(colour) + 0.05) / (luminance(PAPER) + 0.05) < LEAST_CONTRAST) {
    colour = colour.map((byte) => Math.min(255, Math.ceil(1.04 * byte + 2)));
  }
  return `rgb(${colour.join(" ")})`;
}

/** Gives each colour in the engine's `markup` its twin for the dark theme. */
export function learnColours(markup: string): void {
  for (const [, colour = ""] of markup.matchAll(/"(#[\dA-F]{6})"/g)) {
    if (met.has(colour)) continue;
    met.add(colour);
    const twin = GREYS[colour] ?? lightened(colour);
    sheet.append(`svg [fill="${colour}"] { fill: ${twin} } svg [stroke="${colour}"] { stroke: ${twin} }\n`);
  }
}
