package dev.tertium.engine.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A wait of a day is one that only the event under test can end. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StandbyTest {
  private static final Duration DAY = Duration.ofDays(1);
  private static final Duration MOMENT = Duration.ofMillis(1);

  private final ForkJoinPool pool = new ForkJoinPool(1);

  @AfterEach
  void stopPool() {
    pool.shutdownNow();
  }

  /** Returns once the pool's one thread has stood by for much longer than a moment. */
  private Future<?> standingBy(Standby standby) throws InterruptedException {
    CountDownLatch started = new CountDownLatch(1);
    Future<?> waiting =
        pool.submit(
            () -> {
              started.countDown();
              standby.awaitTask();
            });
    started.await();
    Thread.sleep(30);
    assertThat(waiting).isNotDone();
    return waiting;
  }

  /** Unlike a pool's own future, this never runs the task on the thread that waits. */
  private void runInPool(Runnable task) throws InterruptedException {
    CountDownLatch done = new CountDownLatch(1);
    pool.execute(
        () -> {
          task.run();
          done.countDown();
        });
    done.await();
  }

  @Test
  void givesWayToASubmittedTask() throws InterruptedException {
    Future<?> waiting = standingBy(new Standby(DAY, DAY));
    runInPool(() -> {});
    assertThat(waiting).isDone();
  }

  @Test
  void givesWayToATaskThatThePoolItselfForked() throws InterruptedException {
    CountDownLatch forked = new CountDownLatch(1);
    runInPool(
        () -> {
          Future<?> unused = ForkJoinTask.adapt(forked::countDown).fork();
          new Standby(DAY, DAY).awaitTask();
        });
    forked.await();
  }

  @Test
  void lastsUntilJobsAreNoLongerExpected() throws Exception {
    Standby standby = new Standby(DAY, MOMENT);
    standby.expectJobs(true);
    Future<?> waiting = standingBy(standby);
    standby.expectJobs(false);
    waiting.get();
  }

  @Test
  void endsThoughJobsAreStillExpected() throws InterruptedException {
    Standby standby = new Standby(MOMENT, DAY);
    standby.expectJobs(true);
    runInPool(standby::awaitTask);
  }

  @Test
  void aBriefWaitEndsAsSoonAsItsConditionHolds() {
    int[] asked = {0};
    new Standby(DAY, DAY).awaitBriefly(() -> ++asked[0] == 3);
    assertThat(asked[0]).isEqualTo(3);
  }

  @Test
  void holdsNoThreadOfAnotherKindOfExecutor() {
    assertThat(ForkJoinTask.inForkJoinPool()).isFalse();
    new Standby(DAY, DAY).awaitTask();
  }
}
