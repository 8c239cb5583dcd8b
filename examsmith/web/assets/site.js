"use strict";
// Every page works without this script. It adds the live reading of answers, and the Enter and Escape keys.

const readUrl = document.currentScript.dataset.read;

for (const box of document.querySelectorAll("input[data-unit]")) {
  const line = document.getElementById(box.id.replace("box-", "read-"));
  let timer;
  const show = (text, trouble) => {
    line.textContent = text;
    line.className = trouble ? "read trouble" : "read";
    box.setAttribute("aria-invalid", trouble);
  };
  const read = async () => {
    const text = box.value;
    let reading = { text: "", trouble: false }; // with no connection, better nothing than an old reading
    try {
      const body = new URLSearchParams({ unit: box.dataset.unit, text });
      reading = await (await fetch(readUrl, { method: "POST", body })).json();
    } catch {}
    if (box.value === text) show(reading.text, reading.trouble);
  };
  box.addEventListener("input", () => {
    line.classList.add("outdated");
    clearTimeout(timer);
    timer = setTimeout(read, 350);
  });
  if (box.value !== box.defaultValue) read(); // typed before the script came, or restored by the browser
}

// Enter goes on to the next box. After the last it saves a teacher's sheet, and elsewhere stops at the button.
for (const form of document.querySelectorAll("form[data-enter]")) {
  form.addEventListener("keydown", (event) => {
    const here = event.target;
    if (event.key !== "Enter" || event.isComposing || !here.matches("input, select")) return;
    event.preventDefault();
    if (event.repeat) return;
    const stops = [...form.querySelectorAll("input:not([type=hidden]), select, button")];
    const next = stops.slice(stops.indexOf(here)).find(
      (each) => each.name !== here.name && (each.type !== "radio" || each.checked),
    );
    if (next.matches("button") && form.dataset.enter === "submit") return form.requestSubmit();
    next.focus();
    next.select?.();
  });
}

document.querySelector("form[data-enter=submit] input[autofocus]")?.select();
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") document.querySelector("a[data-escape]")?.click();
});
