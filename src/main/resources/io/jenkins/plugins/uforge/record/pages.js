Behaviour.specify(".uforge-record", "uforge-record", 0, function (container) {
  const INTERVAL_MILLIS = 2000;
  let shown = "";

  async function refresh() {
    // A failed request, as during a restart, leaves the table as it is until the next one.
    const html = await fetch(container.dataset.url)
      .then((response) => (response.ok ? response.text() : shown))
      .catch(() => shown);
    if (html !== shown) {
      shown = html;
      container.innerHTML = html;
      Behaviour.applySubtree(container);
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
