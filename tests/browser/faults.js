// Plays a film, and lists what is wrong in its network pictures. Texts are taken from the calls
// that reach the canvas, and shapes from vis-network. Unless the film must be `whole`, only the
// items that a step marks need their texts.
(root, [json, whole]) => {
  const film = JSON.parse(json);
  const faults = [];

  const textsDrawn = (network) => {
    const pen = network.canvas.getContext();
    const texts = [];
    pen.fillText = (text, x, y) => {
      const size = Number(/([\d.]+)px/.exec(pen.font)[1]);
      texts.push({ text, x, y: y - 1, width: pen.measureText(text).width, height: size });
    };
    pen.strokeText = pen.stroke = pen.fill = () => undefined;
    network.redraw();
    for (const name of ["fillText", "strokeText", "stroke", "fill"]) delete pen[name];
    return texts;
  };

  const checkTexts = ({ picture, items, host }, texts, report) => {
    const spare = texts.map(({ text }) => text);
    const marked = (item) =>
      item && (item.glow || item.tag || ["enter", "leave", "focus"].includes(item.role));
    const spoken = (item) => [item, items.get(item.from), items.get(item.to)].some(marked);
    let missing = 0;
    for (const item of [...items.values()].sort((a, b) => spoken(b) - spoken(a))) {
      for (const text of [item.label, item.tag, item.note].filter(Boolean)) {
        const at = spare.indexOf(text);
        if (at >= 0) spare.splice(at, 1);
        else if (!picture.spec.dense && (whole || spoken(item))) report(`no “${text}” at ${item.id}`);
        missing += at < 0;
      }
    }
    if (host.querySelector(".rf-left-out").hidden !== !missing) report("the notice is untrue");
    for (const [i, a] of texts.entries()) {
      if (a.height * picture.network.getScale() < 9.9) report(`“${a.text}” is too small`);
      const near = (b, axis, size) => Math.abs(a[axis] - b[axis]) * 2 < a[size] + b[size] - 0.1;
      const met = texts.slice(0, i).find((b) => near(b, "x", "width") && near(b, "y", "height"));
      if (met) report(`“${a.text}” lies on “${met.text}”`);
    }
  };

  const checkShapes = ({ body }, texts, report) => {
    const nodes = Object.values(body.nodes);
    const covers = (node, { x, y }, more = 0) =>
      (node.x - x) ** 2 + (node.y - y) ** 2 < (node.options.size - 1 + more) ** 2;
    for (const [i, node] of nodes.entries()) {
      const met = nodes.slice(0, i).find((other) => covers(node, other, other.options.size - 1));
      if (met) report(`${node.id} lies on ${met.id}`);
      for (const { text, x, y, width, height } of texts) {
        const dx = Math.max(0, Math.abs(x - node.x) - width / 2);
        const dy = Math.max(0, Math.abs(y - node.y) - height / 2);
        const own = Math.hypot(x - node.x, y - node.y) < 1.5; // vis-network rounds places down
        if (!own && covers(node, { x: node.x + dx, y: node.y + dy }))
          report(`“${text}” lies on ${node.id}`);
      }
    }
    for (const { id, from, to, edgeType, options } of Object.values(body.edges)) {
      if (from === to) continue;
      const via = edgeType.getViaNode();
      const points = Array.from({ length: 40 }, (_, i) => edgeType.getPoint(i / 40, via));
      const over = nodes.find((n) => n !== from && n !== to && points.some((p) => covers(n, p)));
      if (over) report(`${id} runs behind ${over.id}`);
      const showing = Math.hypot(from.x - to.x, from.y - to.y) - from.options.size - to.options.size;
      if (whole && options.arrows.to.enabled && showing < 13) report(`${id} is only a head`);
    }
  };

  for (const [index, step] of film.steps.entries()) {
    root.player.play(film, index);
    for (const [name, panel] of root.player.panels) {
      const { picture } = panel;
      if (!picture.network || (index && !step.changes[name])) continue;
      if (!index) picture.resize();
      const report = (fault) => faults.push(`${name}, step ${index}: ${fault}`);
      const texts = textsDrawn(picture.network);
      checkTexts(panel, texts, report);
      checkShapes(picture.network, texts, report);
    }
  }
  return faults;
};
