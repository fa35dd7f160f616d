/**
 * Draws what vis-network has no option for: shaded regions, glows, and texts at given places.
 * network.html holds a copy of this file.
 * @param {any} network
 * @param {any} nodes
 * @param {any} edges
 * @param {string} paper
 * @param {number[]} extent  The left, top, right and bottom of what must be in sight.
 * @param {HTMLElement} frame
 */
// biome-ignore lint/correctness/noUnusedVariables: network.html calls it.
function decorate(network, nodes, edges, paper, [left, top, right, bottom], frame) {
  const at = (/** @type {string} */ id) => network.getPosition(id);
  for (const set of [nodes, edges]) {
    const ids = set.getIds({ filter: (/** @type {any} */ item) => "label" in (item.places ?? {}) });
    set.update(ids.map((/** @type {string} */ id) => ({ id, font: { size: 0 } })));
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {string} color
   * @param {number} thickness
   * @param {{x: number, y: number}[]} ends  A start, perhaps a point to bend towards, and an end.
   */
  function stroke(pen, color, thickness, [from, ...rest]) {
    const [via, to] = [rest[0], rest[rest.length - 1]];
    Object.assign(pen, { strokeStyle: color, lineWidth: thickness, lineCap: "round" });
    pen.beginPath();
    pen.moveTo(from.x, from.y);
    pen.quadraticCurveTo(via.x, via.y, to.x + 0.01, to.y);
    pen.stroke();
  }

  /** @param {any} item  A node or an edge. */
  function course({ id, from, to }) {
    if (from === undefined) return [at(id), at(id)];
    const via = from === to ? undefined : network.body.edges[id].edgeType.getViaNode();
    return via?.x === undefined ? [at(from), at(to)] : [at(from), via, at(to)];
  }

  network.on("beforeDrawing", (/** @type {CanvasRenderingContext2D} */ pen) => {
    for (const { region } of nodes.get().filter((/** @type {any} */ node) => node.region)) {
      const inside = new Set(region.nodes);
      for (const item of [...nodes.get(), ...edges.get()])
        if (inside.has(item.from ?? item.id) && inside.has(item.to ?? item.id))
          stroke(pen, region.color, region.width, course(item));
    }
    for (const item of [...edges.get(), ...nodes.get()].filter(({ glow }) => glow)) {
      const thickness = 2 * (item.size ?? 1) + 13;
      stroke(pen, item.glow.rim, thickness + 2, course(item));
      stroke(pen, item.glow.color, thickness, course(item));
    }
  });

  network.on("afterDrawing", (/** @type {CanvasRenderingContext2D} */ pen) => {
    for (const item of [...edges.get(), ...nodes.get()].filter(({ places }) => places)) {
      const [a, b] = [at(item.from ?? item.id), at(item.to ?? item.id)];
      const off = (/** @type {number[]} */ ...[x, y]) => ({
        x: (a.x + b.x) / 2 + x,
        y: (a.y + b.y) / 2 + y,
      });
      for (const [field, place] of Object.entries(item.places)) {
        if (!place || !item[field]) continue;
        const [text, { x, y }] = [String(item[field]), off(place.x, place.y)];
        if (place.leader) stroke(pen, place.color, 0.7, [off(...place.leader), { x, y }]);
        Object.assign(pen, { font: place.font, textAlign: "center", textBaseline: "middle" });
        const wide = pen.measureText(text).width + 4;
        pen.fillStyle = paper;
        pen.fillRect(x - wide / 2, y - 7, wide, 14);
        pen.fillStyle = place.color;
        pen.fillText(text, x, y + 1);
      }
    }
  });

  const fit = () => {
    const scale = Math.min(frame.clientWidth / (right - left), frame.clientHeight / (bottom - top));
    if (scale)
      network.moveTo({ position: { x: (left + right) / 2, y: (top + bottom) / 2 }, scale });
  };
  network.on("resize", () => setTimeout(fit));
  network.once("afterDrawing", () => setTimeout(fit));
}
