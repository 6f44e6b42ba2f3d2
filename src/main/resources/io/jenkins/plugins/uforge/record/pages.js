Behaviour.specify(".uforge-record", "uforge-record", 0, function (container) {
  const INTERVAL_MILLIS = 2000;
  const STRUCTURE = "[data-building], table, tbody, tr";

  // Replaces only the cells whose text has changed, so that the focus and a selection stay where they are.
  function merge(shown, fresh) {
    Array.from(fresh.children).forEach((next, index) => {
      const current = shown.children[index];
      const alike = current && current.tagName === next.tagName;
      if (alike && next.matches(STRUCTURE)) {
        Object.assign(current.dataset, next.dataset);
        merge(current, next);
      } else if (!alike || current.textContent !== next.textContent) {
        const copy = document.importNode(next, true);
        current ? current.replaceWith(copy) : shown.append(copy);
        Behaviour.applySubtree(copy);
      }
    });
    while (shown.children.length > fresh.children.length) {
      shown.lastElementChild.remove();
    }
  }

  async function refresh() {
    // A failed request, as during a restart, leaves the table as it is until the next one.
    const response = await fetch(container.dataset.url).catch(() => null);
    if (response && response.status === 404) {
      // The build is gone, or has ended before its first UForge step.
      return;
    }
    const html = response && response.ok ? await response.text().catch(() => "") : "";
    const fresh = new DOMParser().parseFromString(html, "text/html").body;
    if (fresh.querySelector("[data-building]")) {
      merge(container, fresh);
    }
    scheduleWhileBuilding();
  }

  function scheduleWhileBuilding() {
    if (container.querySelector("[data-building=true]") && !window.isRunAsTest) {
      setTimeout(refresh, INTERVAL_MILLIS);
    }
  }

  scheduleWhileBuilding();
});
