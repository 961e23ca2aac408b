package org.nullcone.jobs.sweep;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.nullcone.jobs.dataset.Staging;

/**
 * Watches for the driver's request to stop, and then interrupts the solver in the thread that made it. Spark's own way
 * to cancel a task would throw away the runs that the task has finished.
 */
final class Lookout implements AutoCloseable {
    private static final long PERIOD_MILLIS = 1000;

    private final Thread worker = Thread.currentThread();
    private final CountDownLatch closed = new CountDownLatch(1);
    private boolean stopped;
    private boolean solving;

    Lookout(Staging staging) {
        Thread thread = new Thread(() -> watch(staging), "nullcone-lookout");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns the result of interruptible work, or nothing if the request came first. */
    <T> Optional<T> unlessStopped(Supplier<T> work) {
        synchronized (this) {
            if (stopped) {
                return Optional.empty();
            }
            solving = true;
        }
        try {
            return Optional.of(work.get());
        } catch (CancellationException e) {
            synchronized (this) {
                if (!stopped) {
                    throw e;
                }
            }
            return Optional.empty();
        } finally {
            synchronized (this) {
                solving = false;
                if (stopped) {
                    // A pending interrupt would break the writing of the files.
                    Thread.interrupted();
                }
            }
        }
    }

    @Override
    public void close() {
        closed.countDown();
    }

    private void watch(Staging staging) {
        try {
            while (!closed.await(PERIOD_MILLIS, TimeUnit.MILLISECONDS)) {
                if (!seemsOpen(staging)) {
                    stop();
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void stop() {
        stopped = true;
        if (solving) {
            worker.interrupt();
        }
    }

    private static boolean seemsOpen(Staging staging) {
        try {
            return staging.isOpen();
        } catch (IOException passing) {
            return true;
        }
    }
}
