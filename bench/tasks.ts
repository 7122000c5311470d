// The tasks of a page's own thread, from a trace. On a busy machine, their time on the processor says more than
// their length.

import type { Browser, Page } from "@playwright/test";

/** A longer task delays a key noticeably. */
const LONG_MS = 50;

export interface Task {
  ms: number;
  cpuMs: number;
}

/** Its times are in microseconds. */
interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  dur?: number;
  tdur?: number;
  args: { name?: string };
}

export async function tasksOf(browser: Browser, page: Page, action: () => Promise<unknown>): Promise<Task[]> {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await action();
  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const pageThreads = events.filter(({ args }) => args.name === "CrRendererMain").map(threadOf);
  const tasks = events.filter((event) => event.name === "RunTask" && pageThreads.includes(threadOf(event)));
  if (tasks.length === 0) throw new Error("Chromium has changed the names in its traces.");
  return tasks.map(({ dur = 0, tdur = 0 }) => ({ ms: dur / 1000, cpuMs: tdur / 1000 }));
}

/** The columns of a table. */
export function summary(tasks: Task[]): Record<string, string | number> {
  const long = tasks.filter(({ ms }) => ms > LONG_MS).map(({ ms }) => Math.round(ms));
  return {
    [`tasks over ${LONG_MS} ms`]: long.join(", ") || "none",
    "most CPU ms of a task": Math.round(Math.max(...tasks.map(({ cpuMs }) => cpuMs))),
  };
}
