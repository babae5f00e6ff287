from fmolp_cli.base.deadline import Deadline
from fmolp_cli.executors.work_queue import Finished, WorkQueue


def test_two_workers_keep_to_their_own_stretches_and_cover_every_item():
    work = WorkQueue(None, range(1000), Deadline.after(None))
    taken, last = ([], []), [range(0), range(-1)]
    while work.open:
        for worker in (0, 1):
            last[worker] = batch = work.take(2, after=last[worker])
            work.hand_in(batch, Finished(list(batch), 0.1 * len(batch)))
            taken[worker].extend(batch)
    assert sorted(taken[0] + taken[1]) == list(range(1000))
    assert taken[0][:450] == list(range(450))
    assert taken[1][:450] == list(range(500, 950))
