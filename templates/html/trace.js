// Lights every line that depends on the one that is chosen. All else on the page works without this.
(() => {
  const users = new Map();
  const add = (id, user) => users.has(id) ? users.get(id).push(user) : users.set(id, [user]);
  for (const link of document.querySelectorAll("a.trace")) add(link.hash.slice(1), link.closest("tr"));
  for (const table of document.querySelectorAll("table[data-uses]")) {
    for (const id of table.dataset.uses.split(" ")) for (const row of table.tBodies[0].rows) add(id, row);
  }
  const light = () => {
    for (const row of document.querySelectorAll(".depends")) row.classList.remove("depends");
    const ids = new Set([location.hash.slice(1)]);
    for (const id of ids) {
      for (const row of users.get(id) ?? []) {
        if (!ids.has(row.id)) row.classList.add("depends");
        ids.add(row.id);
      }
    }
  };
  addEventListener("hashchange", light);
  addEventListener("keydown", event => { if (event.key === "Escape") location.hash = "-"; });
  light();
})();
