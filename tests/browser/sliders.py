"""The trial that every live model must pass."""

# Gives what is wrong as each slider goes to each end, and as the model then plays.
TO_BOTH_ENDS = """async (root) => {
  const faults = [];
  const live = root.querySelector(".getriebe-live");
  const shown = () =>
    [...live.querySelectorAll("path")].map((path) => path.getAttribute("d")).join() +
    [...live.querySelectorAll("svg text, .getriebe-readouts, .getriebe-message")]
      .map((part) => part.textContent).join();
  const check = (setting) => {
    if (/NaN|Infinity|undefined|null/.test(live.innerHTML)) faults.push(`${setting}: NaN`);
    const explained = [...live.querySelectorAll(".getriebe-message")].some((m) => m.textContent);
    for (const { items } of root.player.views) {
      const drawn = items.flatMap(({ lines }) => lines.flatMap(([points]) => points));
      if (drawn.filter(([x, y]) => Number.isFinite(x + y)).length < 8 && !explained) {
        faults.push(`${setting}: a blank picture`);
      }
    }
  };
  const checkSolids = (setting) => {
    root.player.forms.set("solid", "");
    root.player.draw();
    for (const { solid } of root.player.valid ? root.player.forms.views : []) {
      const { width, height } = solid.canvas;
      const dots = solid.canvas.getContext("2d").getImageData(0, 0, width, height).data;
      let covered = 0;
      for (let i = 3; i < dots.length; i += 4) covered += dots[i] > 0;
      const share = covered / width / height;
      if (share < 0.03 || share > 0.8) faults.push(`${setting}: a solid covers ${share}`);
      const shown = solid.pieces.filter(({ shape }) => root.player.tape.holds(shape.when));
      const placing = shown.flatMap(({ shape }) => [...shape.at, ...shape.axis, shape.high]);
      if (placing.some((x) => !Number.isFinite(root.player.tape.number(x)))) {
        faults.push(`${setting}: a solid has NaN`);
      }
    }
    root.player.forms.set("diagram", "");
    root.player.draw();
  };
  checkSolids("at first");
  check("at first");
  for (const input of live.querySelectorAll("input[type=range]")) {
    const looks = new Set([shown()]);
    for (const end of [input.min, input.max]) {
      input.value = end;
      input.dispatchEvent(new Event("input", { bubbles: true }));
      await new Promise(requestAnimationFrame);
      looks.add(shown());
      checkSolids(`${input.name} = ${end}`);
      for (let k = 0; k < (root.player.angle ? 8 : 1); k++) {
        check(`${input.name} = ${end}`);
        if (root.player.angle && root.player.valid) root.player.advance(0.9), root.player.draw();
      }
      root.player.reset();
      root.player.draw();
    }
    if (looks.size === 1 && input.name !== "phi") faults.push(`${input.name} does nothing`);
  }
  root.player.forms.set("solid", "");
  return faults.map((fault) => `${root.id}, ${fault}`);
}"""
