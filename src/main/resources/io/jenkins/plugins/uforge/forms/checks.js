// Has a whole form checked in one request, and shows each note at its field. Jenkins's own checks see one field and
// its neighbours, but a step also depends on its rows of users and on the steps before it.
(function () {
  let timer;

  const all = (parent, selector) => Array.from(parent.querySelectorAll(selector));
  const isInUse = (element) => !element.closest("[field-disabled]");
  const fieldsOf = (form) => all(form, '[name^="_."]').filter(isInUse);
  const areaOf = (field) => field.closest(".jenkins-form-item").querySelector(".validation-error-area");

  /** Such as ["os"], or ["users", 0, "shell"] for a field in a row. */
  function pathOf(form, field) {
    const name = field.name.substring("_.".length);
    const row = field.closest(".repeated-chunk");
    return row && form.contains(row)
      ? [row.getAttribute("name"), all(row.parentNode, ".repeated-chunk").indexOf(row), name]
      : [name];
  }

  /** No check needs to know more of a secret than whether it is there. */
  function valueOf(field) {
    if (field.matches("[type=password], .complex-password-field")) {
      return field.value.trim() && "given";
    }
    return field.type === "checkbox" ? field.checked : field.value;
  }

  function valuesOf(form) {
    const values = { $class: form.dataset.step };
    fieldsOf(form).forEach((field) => {
      const path = pathOf(form, field);
      let owner = values;
      if (path.length > 1) {
        const rows = (values[path[0]] = values[path[0]] || []);
        owner = rows[path[1]] = rows[path[1]] || {};
      }
      owner[path.pop()] = valueOf(field);
    });
    return values;
  }

  function requestOf(form) {
    const steps = all(form.closest("form"), ".uforge-form[data-step]").filter(isInUse);
    const forms = steps.slice(0, Math.max(0, steps.indexOf(form))).concat(form);
    return "forms=" + encodeURIComponent(JSON.stringify(forms.map(valuesOf)));
  }

  function post(form, method, body) {
    return fetch(form.dataset.url + "/" + method, {
      method: "post",
      headers: crumb.wrap({ "Content-Type": "application/x-www-form-urlencoded" }),
      body: body,
    }).then((response) => response.json());
  }

  const noteOf = (form, field) => form.notes[pathOf(form, field).join("/")] || "<div/>";
  const hasError = (form, field) => noteOf(form, field).startsWith('<div class="error"');

  function show(form) {
    fieldsOf(form).forEach((field) => {
      const note = noteOf(form, field);
      // What a new, empty field starts with is a hint. It turns red once the user has been there.
      if (field.hint === undefined) {
        field.hint = form.dataset.saved !== "true" && field.value === "" ? note : null;
      }
      updateValidationArea(areaOf(field), note === field.hint ? note.replace('class="error"', 'class="ok"') : note);
      const folded = field.closest(".advancedBody");
      if (folded && hasError(form, field)) {
        folded.parentNode.querySelector(".advanced-button").click();
      }
    });
    form.dataset.saved = "false";
  }

  function check(form) {
    const request = requestOf(form);
    if (request !== form.asked) {
      form.asked = request;
      form.checked = post(form, "checkForm", request)
        .catch(() => ({ data: {} }))
        .then((reply) => {
          if (request === form.asked) {
            form.answered = request;
            form.notes = reply.data;
            show(form);
          }
        });
    }
    return form.checked;
  }

  /** Waits until Jenkins has set up the rows and lists that the page has just gained. */
  function checkAll() {
    clearTimeout(timer);
    timer = setTimeout(() => all(document, ".uforge-form").filter(isInUse).forEach(check));
  }

  /** Jenkins answers a refused form with an error page, and all that was typed is lost. */
  function guardSave(form, event) {
    const firstError = () => fieldsOf(form).find((field) => hasError(form, field));
    if (!document.contains(form) || !isInUse(form) || (form.answered === requestOf(form) && !firstError())) {
      return;
    }
    event.preventDefault();
    event.stopImmediatePropagation();
    check(form).then(() => {
      fieldsOf(form).forEach((field) => (field.hint = null));
      show(form);
      firstError() ? firstError().focus() : event.target.requestSubmit(event.submitter);
    });
  }

  function watchRows(page) {
    const hasRow = (nodes) => Array.from(nodes).some((node) => node.matches && node.matches(".repeated-chunk"));
    new MutationObserver((changes) => {
      if (changes.some((change) => hasRow(change.addedNodes) || hasRow(change.removedNodes))) {
        checkAll();
      }
    }).observe(page, { childList: true, subtree: true });
  }

  Behaviour.specify(".uforge-form", "uforge-form", 0, (form) => {
    if (form.notes) {
      return;
    }
    form.notes = {};
    form.checked = Promise.resolve();
    form.choicesOf = (field) => post(form, "fillChoices", `${requestOf(form)}&field=${pathOf(form, field).join("/")}`);
    form.closest("form").addEventListener("change", checkAll, true);
    // Whenever Jenkins refills a list that is at "- none -", it goes back to the saved value in this attribute.
    all(form, "select[value]").forEach((list) => list.removeAttribute("value"));
    if (form.dataset.guardsSave) {
      form.closest("form").addEventListener("submit", (event) => guardSave(form, event), true);
    }
    form.addEventListener("focusout", (event) => {
      // Jenkins changes the type of a password field at its first input, so a pasted secret causes no change event.
      if (event.target.type === "password") {
        checkAll();
      }
      if (event.target.name && event.target.hint !== null) {
        event.target.hint = null;
        form.checked.then(() => show(form));
      }
    });
    watchRows(form.closest("form"));
    checkAll();
  });
})();
