// An iframe's height: the playground inside reports it, and this script in the host page applies it.

const TYPE = "alphagamma:height";

export function reportHeight(content: Element): void {
  new ResizeObserver(() => {
    const height = Math.ceil(content.getBoundingClientRect().height);
    // `subject` is what course systems that follow LTI listen for. Some read it only from a JSON string.
    const message = { type: TYPE, subject: "lti.frameResize", height };
    parent.postMessage(JSON.stringify(message), "*");
    parent.postMessage(message, "*");
  }).observe(content);
}

export function applyHeights(): void {
  addEventListener("message", ({ data, source }) => {
    if (data?.type !== TYPE || !Number.isFinite(data.height)) return;
    for (const frame of document.querySelectorAll("iframe")) {
      if (frame.contentWindow === source)
        Object.assign(frame.style, { boxSizing: "content-box", height: `${data.height}px` });
    }
  });
}
