// A report's choice of case.
import { byId } from "./elements.js";
import { connectReplay, showReplay } from "./replay.js";

/** @type {{cases: import("./replay.js").Case[]}} */
const data = JSON.parse(byId("data").textContent);

/** @type {(index: number) => void} */
function showCase(index) {
  const pictures = [...byId(`case-${index}`).content.cloneNode(true).children];
  const [disk, curve, narrowFigure, figure, times] = pictures;
  byId("narrow-figures").replaceChildren(narrowFigure, curve.cloneNode(true));
  byId("disk-figure").replaceChildren(figure);
  byId("times-figure").replaceChildren(times);
  showReplay(data.cases[index], disk, curve);
}

if (data.cases.length > 0) {
  connectReplay();
  byId("case").addEventListener("change", () => showCase(Number(byId("case").value)));
  byId("case-choice").hidden = data.cases.length < 2;
  byId("replay").hidden = byId("figures").hidden = false;
  showCase(Number(byId("case").value));
}
