// The menus that drop down from the header, and the help.
import { byId, onClick } from "./dom";

function connectMenu(menu: HTMLDetailsElement): void {
  const close = (): void => {
    menu.open = false;
    menu.querySelector("summary")?.focus();
  };
  // This comes before the button's own action, which may move the focus on.
  menu.addEventListener("click", ({ target }) => target instanceof HTMLButtonElement && close(), true);
  menu.addEventListener("keydown", ({ key }) => key === "Escape" && close());
  document.addEventListener("click", (event) => (menu.open &&= event.composedPath().includes(menu)));
}

export function connectPopups(): void {
  document.querySelectorAll<HTMLDetailsElement>("nav details").forEach(connectMenu);
  onClick("show-help", () => byId<HTMLDialogElement>("help").showModal());
  for (const button of document.querySelectorAll("dialog .close")) {
    button.addEventListener("click", () => button.closest("dialog")?.close());
  }
}
