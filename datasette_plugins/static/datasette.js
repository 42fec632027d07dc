// In place of the inline scripts of Datasette's templates, which our content security policy forbids.
window.DATASETTE_ALLOW_FACET = true;

const textarea = document.querySelector("form.sql textarea");
if (textarea) {
  const editor = CodeMirror.fromTextArea(textarea, {
    mode: "text/x-sql",
    lineWrapping: true,
    viewportMargin: Infinity,
    screenReaderLabel: "SQL",
    extraKeys: { "Shift-Enter": () => textarea.form.requestSubmit(), Tab: false, "Shift-Tab": false },
  });
  editor.getScrollerElement().tabIndex = 0;
  const format = document.querySelector("#sql-format");
  format.hidden = false;
  format.addEventListener("click", () => editor.setValue(sqlFormatter.format(editor.getValue())));
}

// Datasette's column menu opens only by mouse, and can fall off the side of the screen.
const menu = document.querySelector(".dropdown-menu");
for (const icon of document.querySelectorAll(".dropdown-menu-icon")) {
  menu.lang = "en";
  icon.setAttribute("tabindex", 0);
  icon.setAttribute("role", "button");
  icon.setAttribute("aria-label", `Options for ${icon.closest("th").dataset.column}`);
  icon.addEventListener("click", () => {
    const furthest = document.documentElement.clientWidth - menu.offsetWidth;
    menu.style.left = `${Math.max(0, Math.min(menu.offsetLeft, furthest))}px`;
  });
  icon.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    icon.dispatchEvent(new MouseEvent("click"));
    [...menu.querySelectorAll("a")].find((link) => link.offsetParent).focus();
    menu.onkeydown = ({ key }) => key === "Escape" && (document.body.click(), icon.focus());
  });
}
