// Offers only the joints and sizes that the chosen pipe can have. Without this script, the server names them.
const form = document.querySelector("form.screening");

function narrow() {
  const pipe = form.elements.pipe;
  pipe.required = form.elements.existing.value === "1";
  for (const option of form.querySelectorAll("option[data-pipes]")) {
    option.hidden = option.disabled = !option.dataset.pipes.split(" ").includes(pipe.value);
    if (option.hidden && option.selected) option.parentElement.value = "";
  }
}

form.addEventListener("change", narrow);
window.addEventListener("pageshow", narrow);
