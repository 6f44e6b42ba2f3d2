// Jenkins fires no change event when a suggestion is picked, so other fields would go on seeing the half-typed text.
Behaviour.specify("input.uforge-choice", "uforge-choice", 0, function (input) {
  let announced = input.value;
  const announce = () => input.value !== announced && input.dispatchEvent(new Event("change"));
  const picks = (event) => document.activeElement === input && event.target.closest(".jenkins-dropdown__item");

  input.addEventListener("change", () => (announced = input.value));
  input.addEventListener("focus", announce);
  input.addEventListener("blur", announce);
  document.addEventListener("click", (event) => picks(event) && announce());
  // Losing the focus would have the half-typed text checked, and that error could arrive last and stay.
  document.addEventListener("mousedown", (event) => picks(event) && event.preventDefault());
});
