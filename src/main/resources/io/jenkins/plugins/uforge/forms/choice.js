// Jenkins fires no change event when a suggestion is picked, so other fields would go on seeing the half-typed text.
Behaviour.specify("input.uforge-choice", "uforge-choice", 0, function (input) {
  let announced = input.value;
  input.addEventListener("change", () => (announced = input.value));
  for (const type of ["focus", "blur"]) {
    input.addEventListener(type, () => {
      if (input.value !== announced) {
        input.dispatchEvent(new Event("change"));
      }
    });
  }
});
