"""Runs the driver on two workers, and kills one of them while it has a task."""

import json
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil
from distributed import Client

sys.path.insert(0, str(Path(__file__).parents[2] / "cluster"))
from awkward_dask import Deno, StepError, local_cluster, map_reduce


def main():
    request = json.load(sys.stdin)
    folder = Path(request["folder"])
    deno = Deno(request["deno"], [f"--allow-write={folder}"])
    with local_cluster(2) as cluster, Client(cluster) as client:

        def run(module, **options):
            return map_reduce(client, module, [str(folder)], deno=deno, **options)

        family = [psutil.Process(), *psutil.Process().children(recursive=True)]
        sockets = [one for process in family for one in process.net_connections()]
        answer = {"hosts": sorted({one.laddr.ip for one in sockets})}

        # The module writes down its Deno's id at one row group, and stalls there once.
        stalled = folder / "stalled"
        with ThreadPoolExecutor() as pool:
            running = pool.submit(run, request["stalling"], batch_size=4)
            while not running.done() and not (stalled.exists() and stalled.read_text()):
                time.sleep(0.05)
            if not running.done():
                task = psutil.Process(int(stalled.read_text()))
                worker = task.parent()
                answer["killed"] = (
                    worker.pid in client.run(lambda: psutil.Process().pid).values()
                )
                if answer["killed"]:
                    worker.kill()
                task.kill()
            answer["result"] = running.result()

        try:
            run(request["failing"], retries=0)
        except StepError as error:
            answer["error"] = str(error)
    json.dump(answer, sys.stdout)


if __name__ == "__main__":
    main()
