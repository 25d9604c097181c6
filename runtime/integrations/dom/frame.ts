export interface FrameTask {
  readonly schedule: () => void;
  readonly cancel: () => void;
}

/** Does the work once before the next paint, however often it is asked for. */
export function frameTask(work: () => void): FrameTask {
  let waiting: readonly [frame: number, timer: ReturnType<typeof setTimeout>] | undefined;

  function cancel(): void {
    if (!waiting) return;
    cancelAnimationFrame(waiting[0]);
    clearTimeout(waiting[1]);
    waiting = undefined;
  }

  function run(): void {
    cancel();
    work();
  }

  // A hidden tab gets no frames, hence the timer.
  return { schedule: () => void (waiting ??= [requestAnimationFrame(run), setTimeout(run, 100)]), cancel };
}
