package org.nullcone.jobs.spark;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.AccumulableInfo;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorMetricsUpdate;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.util.LongAccumulator;
import scala.jdk.javaapi.CollectionConverters;

/** Lets the driver see how far the running tasks have got. The counts travel with the executors' heartbeats. */
public final class Counter implements Serializable {
    private static final long serialVersionUID = 1;

    private final LongAccumulator count;
    private final transient Map<Long, Long> byRunningTask = new ConcurrentHashMap<>();

    Counter(SparkContext context) {
        count = context.longAccumulator("runs");
        context.addSparkListener(new Listener());
    }

    /** Counts one, in a task. */
    public void increment() {
        count.add(1);
    }

    /** Returns what the tasks that are still running have counted, on the driver. */
    public long ofRunningTasks() {
        return byRunningTask.values().stream().mapToLong(Long::longValue).sum();
    }

    private final class Listener extends SparkListener {
        @Override
        public void onTaskStart(SparkListenerTaskStart start) {
            if (!start.taskInfo().speculative()) {
                byRunningTask.put(start.taskInfo().taskId(), 0L);
            }
        }

        @Override
        public void onExecutorMetricsUpdate(SparkListenerExecutorMetricsUpdate heartbeat) {
            for (var task : CollectionConverters.asJava(heartbeat.accumUpdates())) {
                for (AccumulableInfo info : CollectionConverters.asJava(task._4())) {
                    if (info.id() == count.id() && info.update().isDefined()) {
                        byRunningTask.replace(
                                (Long) task._1(), (Long) info.update().get());
                    }
                }
            }
        }

        @Override
        public void onTaskEnd(SparkListenerTaskEnd end) {
            byRunningTask.remove(end.taskInfo().taskId());
        }
    }
}
