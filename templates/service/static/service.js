// Small aids over pages that also work without them.
"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];

// A message appears at its field, and the form keeps what was typed.
// A "refusal" says why a save failed, and no preview takes it away. A "fault" lasts until the next preview.
function clearErrors(form, selector = ".error") {
  all(selector, form).forEach((error) => error.remove());
  const marked = all(".error", form).map((error) => error.dataset.name);
  all("[aria-invalid]", form).forEach((field) => marked.includes(field.name) || field.removeAttribute("aria-invalid"));
}

function showError(form, kind, name, message) {
  const error = Object.assign(document.createElement("span"), { className: `error ${kind}`, textContent: message, tabIndex: -1 });
  error.setAttribute("role", "alert");
  error.dataset.name = name;
  const field = name && all("[name]", form).find((item) => item.name === name && item.offsetParent);
  if (field) {
    field.setAttribute("aria-invalid", "true");
    (field.closest("td, .field, .editor, fieldset") || field.parentElement).append(error);
  } else {
    (form.querySelector(".actions") ?? form).append(error);
  }
  return field || error;
}

function refusalIn(xhr) {
  try {
    const { field, message } = JSON.parse(xhr.responseText);
    return message ? { field: field || "", message } : null;
  } catch {
    return null;
  }
}

const formOf = (event) => (event.detail.requestConfig.verb === "post" ? event.detail.requestConfig.elt.closest("form") : null);

document.addEventListener("htmx:afterRequest", (event) => {
  const form = formOf(event);
  if (!form) return;
  const { xhr } = event.detail;
  // By its status, since htmx does not call a redirect successful.
  const worked = xhr.status >= 200 && xhr.status < 300;
  clearErrors(form, ".refusal");
  if (worked) {
    form.classList.remove("unsaved");
    if (form.classList.contains("resets")) form.reset();
    return;
  }
  const refusal = refusalIn(xhr) ?? { field: "", message: document.body.dataset.noAnswer };
  const place = showError(form, "refusal", refusal.field, refusal.message);
  place.scrollIntoView({ block: "nearest" });
  place.focus();
});

// The end of a build reloads a revision's page, but not while that would take away a refusal, or anything typed.
let hasTyped = false;
document.addEventListener("input", () => { hasTyped = true; });
const isInUse = () => hasTyped || document.querySelector(".refusal, form.htmx-request") || document.activeElement.matches("input, select, textarea");
document.addEventListener("htmx:beforeOnLoad", (event) => {
  if (!event.detail.xhr.getResponseHeader("HX-Refresh") || event.detail.elt.id !== "progress" || !isInUse()) return;
  event.preventDefault();
  const notice = Object.assign(document.createElement("p"), { className: "card" });
  notice.setAttribute("role", "status");
  notice.append(`${document.body.dataset.buildEnded} `, Object.assign(document.createElement("a"), { href: location.pathname, textContent: document.body.dataset.reload }), ".");
  event.detail.elt.replaceWith(notice);
});

// Leaving a form with unsaved typing asks first. A save that redirects has nothing left to lose.
document.addEventListener("input", (event) => event.target.name && event.target.closest("form.guarded")?.classList.add("unsaved"));
document.addEventListener("htmx:beforeOnLoad", (event) => {
  if (!event.detail.xhr.getResponseHeader("HX-Redirect")) return;
  formOf(event)?.classList.remove("unsaved");
  if (formOf(event)?.getAttribute("id") === "remove") document.getElementById("form").classList.remove("unsaved");
});
addEventListener("beforeunload", (event) => { if (document.querySelector(".unsaved")) event.preventDefault(); });

// The text editor: line numbers, faults marked in the margin, and Ctrl+S.
const job = document.getElementById("job");

function numberLines() {
  const faulty = new Set(all("[data-line]").map((link) => Number(link.dataset.line)));
  const gutter = document.getElementById("gutter");
  gutter.textContent = job.value.split("\n").map((_, index) => (faulty.has(index + 1) ? "● " : "") + (index + 1)).join("\n") + "\n\n";
  gutter.scrollTop = job.scrollTop;
}

function goToLine(line) {
  const lines = job.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  job.focus();
  job.setSelectionRange(start, start + (lines[line - 1] || "").length);
  job.scrollTop = ((line - 6) * job.scrollHeight) / lines.length;
}

if (job) {
  numberLines();
  job.addEventListener("input", numberLines);
  job.addEventListener("scroll", () => { document.getElementById("gutter").scrollTop = job.scrollTop; });
  document.addEventListener("htmx:afterSwap", numberLines);
  document.addEventListener("click", (event) => {
    if (event.target.dataset.line) { event.preventDefault(); goToLine(Number(event.target.dataset.line)); }
  });
  document.addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && event.key === "s") { event.preventDefault(); job.form.requestSubmit(); }
  });
  if (location.hash.startsWith("#line-")) goToLine(Number(location.hash.slice(6)));
}

// The reading page: the frame's steps take comments, and show which have some.
const frame = document.querySelector("iframe[name=package]");

function markComments() {
  all("[id^=check-]", frame.contentDocument).forEach((part) => part.classList.remove("commented"));
  all(".thread:not(.closed)").forEach((thread) => frame.contentDocument.getElementById(thread.dataset.anchor)?.classList.add("commented"));
}

function joinFrame() {
  const inside = frame.contentDocument;
  if (!inside?.querySelector("main")) return;
  inside.documentElement.classList.add("framed");
  markComments();
  const form = document.getElementById("new-comment");
  if (!form) return;
  inside.documentElement.classList.add("commentable");
  inside.addEventListener("click", (event) => {
    if (event.target.closest(".trace")) return;
    const part = event.target.closest("tr[id*=-step-], section.check");
    const option = part && all("option", form).find((item) => item.dataset.anchor === part.id);
    if (option && inside.getSelection().isCollapsed) { option.selected = true; form.elements.text.focus(); }
  });
}

if (frame) {
  frame.addEventListener("load", joinFrame);
  if (frame.contentDocument?.readyState === "complete") joinFrame();
  document.addEventListener("htmx:afterSettle", markComments);
  document.getElementById("jump").addEventListener("change", (event) => {
    // A package at the level of a summary has no other place for a check.
    const inside = frame.contentDocument;
    (inside.getElementById(event.target.value) || inside.getElementById("summary"))?.scrollIntoView();
  });
}
