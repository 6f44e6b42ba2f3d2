// The list below a text box. Jenkins's own combobox finds a choice only by its exact beginning, so "aws" would miss
// "Amazon AWS", and it shows no more than twenty.
Behaviour.specify(".uforge-choice", "uforge-choice", 0, (box) => {
  if (box.dataset.ready) {
    return;
  }
  box.dataset.ready = "true";
  // The style sheet arrives with one build step, and must stay when that step is deleted.
  document.querySelectorAll('body link[href$="/forms/choice.css"]').forEach((link) => document.head.appendChild(link));

  const SELECTED = "jenkins-dropdown__item--selected";
  const input = box.querySelector("input");
  const list = document.createElement("div");
  list.id = "uforge-choices";
  list.className = "jenkins-dropdown jenkins-dropdown--compact uforge-choice__list";
  list.setAttribute("role", "listbox");
  list.tabIndex = -1;
  let choices = [];
  let typed = "";

  function close() {
    list.remove();
    input.setAttribute("aria-expanded", "false");
    input.removeAttribute("aria-activedescendant");
  }

  function pick(choice) {
    input.value = choice;
    close();
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }

  function open() {
    close();
    list.textContent = "";
    choices
      .filter((choice) => choice.toLowerCase().includes(typed))
      .forEach((choice, index) => {
        const option = list.appendChild(document.createElement("div"));
        option.id = `${list.id}-${index}`;
        option.className = "jenkins-dropdown__item";
        option.setAttribute("role", "option");
        option.textContent = choice;
        option.addEventListener("click", () => pick(choice));
      });
    if (list.firstChild && document.activeElement === input) {
      box.appendChild(list);
      input.setAttribute("aria-controls", list.id);
      input.setAttribute("aria-expanded", "true");
    }
  }

  function move(step) {
    const options = Array.from(list.children);
    const from = options.findIndex((option) => option.classList.contains(SELECTED));
    const to = options[Math.max(0, Math.min(options.length - 1, from + step))];
    options.forEach((option) => option.classList.toggle(SELECTED, option === to));
    input.setAttribute("aria-activedescendant", to.id);
    to.scrollIntoView({ block: "nearest" });
  }

  // The choices depend on other fields, so they are fetched each time that the user comes here.
  input.addEventListener("focus", () => {
    typed = "";
    choices = [];
    box.closest(".uforge-form").choicesOf(input).then((names) => {
      choices = names;
      open();
    }, close);
  });
  input.addEventListener("input", () => {
    typed = input.value.trim().toLowerCase();
    open();
  });
  input.addEventListener("click", open);
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    const isOpen = list.parentNode !== null;
    const selected = isOpen && list.querySelector(`.${SELECTED}`);
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      isOpen ? move(event.key === "ArrowDown" ? 1 : -1) : open();
    } else if (event.key === "Enter" && selected) {
      event.preventDefault();
      pick(selected.textContent);
    } else if (event.key === "Escape") {
      close();
    }
  });
  // If the text box lost the focus, its half-typed text would be checked, and the list would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
});
