// A generated form: it is reshaped by the server, and previewed beside itself. It uses the helpers of service.js.
"use strict";

const form = document.getElementById("form");
const address = form.getAttribute("action");
const preview = document.getElementById("preview");
const findings = document.getElementById("findings");
const sheet = document.getElementById("sheet");
const nodeNamed = (name) => form.querySelector(`[data-node="${CSS.escape(name)}"]`);
const controls = (root) => all("input:not([type=hidden], [type=file], [type=search]), select, textarea", root);
const parsed = (html) => new DOMParser().parseFromString(html, "text/html");

function typed(more = {}) {
  const data = new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === "string"));
  Object.entries(more).forEach(([name, value]) => data.set(name, value));
  return data;
}

// The text of the answer, or null if a newer request took its place. A refusal is thrown.
async function post(suffix, body, signal) {
  const response = await fetch(address + suffix, { method: "POST", body, signal, headers: { "HX-Request": "true" } });
  const text = await response.text();
  if (!response.ok) throw refusalIn({ responseText: text }) ?? {};
  return response.status === 204 ? null : text;
}

function goTo(node) {
  for (let part = node; part; part = part.parentElement) if (part.matches("details:not(.picker)")) part.open = true;
  const field = controls(node).find((each) => each.offsetParent && !each.closest(".switch")) ?? node.querySelector("summary, button");
  field?.focus();
}

// The preview.
let pending;
let pause;

function placeFindings() {
  all(".fault, .excerpt", form).forEach((each) => each.remove());
  all(".needed", form).forEach((each) => each.classList.remove("needed"));
  clearErrors(form, ".fault");
  for (const found of all("[data-field]", findings)) {
    const node = nodeNamed(found.dataset.field);
    if (!node) continue;
    const field = controls(node).find((each) => each.name === found.dataset.field);
    if ("missing" in found.dataset) {
      node.classList.add("needed");
    } else if ("beside" in found.dataset) {
      node.append(found.cloneNode(true));
    } else {
      const error = Object.assign(document.createElement("span"), { className: "error fault" });
      error.append(...found.querySelector("[data-message]").cloneNode(true).childNodes);
      error.dataset.name = found.dataset.field;
      field?.setAttribute("aria-invalid", "true");
      (node.matches("tr") ? node.firstElementChild : node).append(error);
      for (let part = node; part; part = part.parentElement) if (part.matches("details")) part.open = true;
    }
  }
}

function showSheet() {
  const { sheet: html, language } = findings.firstElementChild?.dataset ?? {};
  const main = sheet.contentDocument?.querySelector("main");
  if (!main) return;
  // The last sheet stays, out of sight, so that its place is kept while a value is half typed.
  if (html) Object.assign(main, { innerHTML: html, lang: language });
  sheet.hidden = !main.innerHTML;
  sheet.classList.toggle("gone", !html);
}

async function refresh(want = "sheet") {
  clearTimeout(pause);
  pending?.abort();
  const mine = (pending = new AbortController());
  preview.setAttribute("aria-busy", "true");
  let html;
  try {
    html = await post("/preview", typed({ ":want": want }), mine.signal);
  } catch (refusal) {
    const notice = Object.assign(document.createElement("p"), { className: "error" });
    notice.textContent = `${preview.dataset.failed} ${refusal instanceof Error ? "" : (refusal.message ?? "")}`;
    html = notice.outerHTML;
  }
  if (mine.signal.aborted) return;
  findings.innerHTML = html ?? `<p class="error">${preview.dataset.failed}</p>`;
  document.getElementById("standing").innerHTML = findings.querySelector("[data-standing]")?.innerHTML ?? "";
  preview.removeAttribute("aria-busy");
  form.removeAttribute("data-stale");
  placeFindings();
  showSheet();
}

function refreshSoon() {
  clearTimeout(pause);
  pending?.abort();
  preview.setAttribute("aria-busy", "true");
  form.dataset.stale = "";
  pause = setTimeout(refresh, 350);
}

// Reshaping. One request goes at a time, and what is typed meanwhile is carried over to the new fields.
let queue = Promise.resolve();

function replaceFields(html, sent, action) {
  const old = document.getElementById("fields");
  const fresh = document.adoptNode(parsed(html).getElementById("fields"));
  const active = document.activeElement;
  const [start, end] = [active.selectionStart, active.selectionEnd];
  const now = typed();
  const byKeyboard = active.matches(":focus-visible");
  const opened = all("details[id][open]", old).map((each) => each.id);
  old.replaceWith(fresh);
  opened.forEach((id) => document.getElementById(id)?.setAttribute("open", ""));
  for (const [name, value] of now) {
    if (value === (sent.get(name) ?? "")) continue;
    while (!form.elements.namedItem(name) && growTowards(name));
    const field = form.elements.namedItem(name);
    if (field) field.value = value;
  }
  const version = document.querySelector("#remove [name=version]");
  if (version) version.value = form.elements.namedItem("version").value;
  const same = active.name && controls(fresh).find((each) => each.name === active.name && (each.type !== "radio" || each.checked));
  if (same && !action.startsWith("add")) {
    // Arrow keys choose each sketch in turn, so the picker stays open for them.
    if (byKeyboard) same.closest("details")?.setAttribute("open", "");
    (same.closest("details:not([open])")?.querySelector("summary") ?? same).focus({ preventScroll: true });
    if (start != null && same.selectionStart != null) same.setSelectionRange(start, end);
  } else if (fresh.dataset.focus && nodeNamed(fresh.dataset.focus)) {
    goTo(nodeNamed(fresh.dataset.focus));
  }
  placeFindings();
}

function reshape(action = "", more = {}, file = null) {
  form.classList.add("unsaved");
  form.dataset.reshaping = Number(form.dataset.reshaping ?? 0) + 1;
  refreshSoon();
  queue = queue.then(async () => {
    const sent = typed({ ":do": action, ...more });
    let body = sent;
    if (file) {
      body = new FormData();
      sent.forEach((value, name) => body.append(name, value));
      body.append(`:${action}`, file);
    }
    clearErrors(form, ".refusal");
    try {
      replaceFields(await post("/form", body), sent, action);
    } catch (refusal) {
      const message = refusal instanceof Error ? "" : refusal.message;
      showError(form, "refusal", refusal.field ?? "", message || document.body.dataset.noAnswer).scrollIntoView({ block: "nearest" });
    }
    if (!(form.dataset.reshaping -= 1)) delete form.dataset.reshaping;
    refresh();
  });
}

// A save waits for the fields that are on their way.
form.addEventListener("htmx:confirm", (event) => {
  if (event.target !== form || !form.dataset.reshaping) return;
  event.preventDefault();
  queue.then(() => event.detail.issueRequest(true));
});

// A list always ends in an empty row.
function addRowAfter(row) {
  const name = row.dataset.node;
  const stem = name.slice(0, name.lastIndexOf(".") + 1);
  const rows = [...row.parentElement.children];
  const next = stem + (Math.max(...rows.map((each) => Number(each.dataset.node.slice(stem.length)))) + 1);
  const copy = row.cloneNode(true);
  all(".error, .kept, .excerpt, .series > :not(:first-child)", copy).forEach((each) => each.remove());
  for (const each of [copy, ...all("*", copy)]) {
    each.classList.remove("needed");
    each.removeAttribute("aria-invalid");
    for (const key of ["name", "id", "for", "list", "data-node", ...(each.matches("button") ? ["value"] : [])]) {
      if (each.hasAttribute(key)) each.setAttribute(key, each.getAttribute(key).replace(name, next));
    }
    for (const key of ["aria-label", "title"]) {
      const number = new RegExp(` ${rows.length}(?= ›|,|$)(?!.* ${rows.length} ›)`);
      if (each.hasAttribute(key)) each.setAttribute(key, each.getAttribute(key).replace(number, ` ${rows.length + 1}`));
    }
  }
  controls(copy).filter((each) => !each.matches(".as")).forEach((each) => { each.value = ""; });
  row.after(copy);
}

function growTowards(name) {
  const rows = all("[data-grows] > :last-child", form).filter((row) => {
    const stem = row.dataset.node.replace(/\d+$/, "");
    return name.startsWith(stem) && parseInt(name.slice(stem.length), 10) > Number(row.dataset.node.slice(stem.length));
  });
  rows.slice(0, 1).forEach(addRowAfter);
  return rows.length;
}

function offerUnits(field) {
  const number = field.value.match(/^[-\d.,\s]*\d(?:e[-+]?\d+)?(?=\s*[A-Za-z]*$)/)?.[0];
  const units = number ? field.dataset.units.split(" ").map((unit) => `${number} ${unit}`) : [];
  document.getElementById("units").replaceChildren(...(units.includes(field.value) ? [] : units).map((text) => new Option("", text)));
}

document.addEventListener("input", ({ target }) => {
  if (target.dataset.filters) {
    const words = target.value.toLowerCase().split(/\s+/);
    for (const each of all(target.dataset.filters, target.parentElement)) {
      each.hidden = !words.every((word) => `${each.textContent} ${each.dataset.words}`.toLowerCase().includes(word));
    }
    return;
  }
  if (target.form !== form || target.type === "file") return;
  for (let row = target.closest("[data-row]"); row; row = row.parentElement.closest("[data-row]")) {
    if (!row.nextElementSibling && target.value) addRowAfter(row);
  }
  if (target.dataset.units) offerUnits(target);
  clearErrors(form, `.refusal[data-name="${CSS.escape(target.name)}"]`);
  refreshSoon();
});

form.addEventListener("change", ({ target }) => {
  if (target.type === "file" && target.files.length) reshape(target.name.slice(1), {}, target.files[0]);
  else if (target.closest("[data-reshapes]")) reshape();
});

form.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text/plain");
  if (!event.target.closest("[data-row]") || !/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  reshape(`paste ${event.target.name}`, { ":pasted": text });
});

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-do], button[name=':do'], [data-want]");
  const field = event.target.closest("a[href^='#field:']")?.getAttribute("href").slice(7);
  if (button || field) event.preventDefault();
  if (button?.dataset.want) refresh(button.dataset.want);
  else if (button) reshape(button.dataset.do ?? button.value);
  else if (field && nodeNamed(field)) goTo(nodeNamed(field));
});

// Enter in a field of a long form is more often a slip than a wish to leave it.
document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.form === form && event.target.matches("input:not([type=file])")) event.preventDefault();
  if ((event.ctrlKey || event.metaKey) && event.key === "s") { event.preventDefault(); form.requestSubmit(); }
});

// Links: a value of another check goes into the field that was last in use.
const linkButton = document.getElementById("link");
const links = document.getElementById("links");
let linked;

form.addEventListener("focusin", ({ target }) => {
  if (target.dataset.units) offerUnits(target);
  if (!linkButton || target === linkButton || !target.matches("input, select, textarea")) return;
  linked = "links" in target.dataset ? target.name : null;
  linkButton.hidden = !linked;
});

linkButton?.addEventListener("click", async () => {
  const values = document.getElementById("values");
  values.textContent = values.dataset.waiting;
  links.showModal();
  links.querySelector("input").value = "";
  links.querySelector("input").focus();
  try {
    values.innerHTML = (await post("/preview", typed({ ":want": "values" }))) ?? "";
    links.querySelector("input").dispatchEvent(new Event("input", { bubbles: true }));
  } catch {
    values.textContent = preview.dataset.failed;
  }
});

links?.addEventListener("click", ({ target }) => {
  const formula = target.closest("[data-formula]")?.dataset.formula;
  const field = formula && form.elements.namedItem(linked);
  if (!field) return;
  links.close();
  if ("formulaField" in field.dataset || /^=.*[-+*/^(,]\s*$/.test(field.value)) field.setRangeText(formula.slice(1), field.selectionStart, field.selectionEnd, "end");
  else field.value = formula;
  field.focus();
  field.dispatchEvent(new Event("input", { bubbles: true }));
});

sheet.addEventListener("load", showSheet);
refresh();
