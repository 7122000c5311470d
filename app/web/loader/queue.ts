// Decides when each element starts: at once if it is near the viewport, and otherwise after those, one at a time.
// Printing can't wait for a worker, so even an element that is never seen must have its results.

/** An element is near at this distance. Farther means less waiting for its editor, and more that is never used. */
const NEAR = "400px";

export interface Startable extends Element {
  /** Settles when it shows a result or an error. */
  start(): Promise<void>;
  wake(): void;
}

export class Queue {
  /** Those of which it is not yet known whether they are near. */
  private readonly unplaced = new Set<Startable>();
  private readonly far = new Set<Startable>();
  private running = 0;
  private readonly observer = new IntersectionObserver((entries) => this.place(entries), {
    rootMargin: NEAR,
  });

  add(element: Startable): void {
    this.unplaced.add(element);
    this.observer.observe(element);
  }

  remove(element: Startable): void {
    this.unplaced.delete(element);
    this.far.delete(element);
    this.observer.unobserve(element);
  }

  private place(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries) {
      const element = target as Startable;
      if (this.unplaced.delete(element)) this.far.add(element);
      if (!isIntersecting) continue;
      this.observer.unobserve(element);
      element.wake();
      this.start(element);
    }
    this.startNextFar();
  }

  private async start(element: Startable): Promise<void> {
    if (!this.far.delete(element)) return;
    this.running++;
    await element.start();
    this.running--;
    this.startNextFar();
  }

  private startNextFar(): void {
    const [next] = this.far;
    if (next && this.running === 0) this.start(next);
  }
}
