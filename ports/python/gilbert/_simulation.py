"""Monte Carlo of the length of a typical ray."""
from __future__ import annotations

import contextlib
import functools
import math
import os
import threading
import warnings
from ctypes import byref
from time import monotonic
from typing import Any, Callable, Iterator, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _abi
from ._abi import library
from ._calls import (Arena, Estimate, Path, Reals, choice, defaults, estimates, interruptible,
                     over_array, positive, size_from, whole)
from ._checkpoints import CheckpointFile
from ._errors import Error, FileError, Status, check
from ._lengths import CDF, PDF, SF, points_at, quantiles_at

_DEFAULT_SECONDS = 3  # of a run with no limit and no checkpoint, as in the program
_FIRST_SAVE_SECONDS = 1  # then at 2, 4, ..., so a run that keeps being killed still gets on
_READINGS = 20  # of a checkpoint that a live run keeps saving to


class Progress(NamedTuple):
    """What a run tells its `progress` callback after every step, about ten times a second."""

    fraction: float  # of the goal, from 0 to 1
    seconds_left: float
    samples_per_second: float
    simulation: Simulation


class Simulation:
    """A run of samples, and the estimates that follow from them. Each has one standard error.

    model       "full", "half" or "isotropic".
    q           The share of the seeds whose lines are horizontal. The isotropic model ignores it.
    intensity   Seeds per unit area.
    ray         "horizontal" or "vertical".
    seed        Picks the random stream. The samples depend on it, but not on the threads.
    threads     By default, one for each core.
    shard       (i, n) draws part i of n, from 1. `load` adds the parts up.
    max_seeds   A sample that needs more seeds is cut short. By default, one in 1e15 at most.
    kernel      The sampler's instruction set. By default, the fastest that the processor has.
    checkpoint  A file to resume from, if it exists, and for `run` to save to.
    """

    _checkpoint: str | None = None
    _began = 0.0  # when the first step was taken, by the monotonic clock

    def __init__(self, *, model: str = "full", q: float = 0.5, intensity: float = 1,
                 ray: str = "horizontal", seed: int = 1, threads: int | None = None,
                 shard: tuple[int, int] = (1, 1), max_seeds: int | None = None,
                 kernel: str = "auto", checkpoint: Path | None = None) -> None:
        part, parts = (whole("shard", number, bits=32) for number in shard)
        params = defaults(
            _abi.SimulationParams, "simulation", model=choice("model", model, _abi.MODEL),
            q=float(q), intensity=float(intensity), ray=choice("ray", ray, _abi.RAY),
            seed=whole("seed", seed), shard=part, shards=parts,
            workers=(library.gilbert_posix_cores() if threads is None
                     else whole("threads", threads, bits=32)),
            max_seeds=None if max_seeds is None else whole("max_seeds", max_seeds, 1, bits=32),
            kernel=choice("kernel", kernel, _abi.KERNEL))
        self._create(params)
        if checkpoint is not None:
            self._checkpoint = os.path.abspath(checkpoint)
            self._resume(checkpoint)

    def run(self, samples: float | None = None, *, time: float | None = None,
            target_error: float | None = None, checkpoint_every: float = 120,
            progress: Callable[[Progress], object] | None = None) -> Simulation:
        """Draws samples until the first limit is reached, and returns this simulation.

        samples           In the whole run, with those that it already has.
        time              Seconds from now.
        target_error      The standard error of the mean.
        checkpoint_every  Seconds between saves.

        With no limit it runs for 3 seconds, or with a checkpoint until it is interrupted. Ctrl-C
        saves the checkpoint and raises KeyboardInterrupt, and the samples so far are kept.
        """
        if samples is None and time is None and target_error is None and not self._checkpoint:
            time = _DEFAULT_SECONDS
        goal = defaults(
            _abi.Goal, "goal", samples=None if samples is None else whole("samples", samples, 1),
            error=None if target_error is None else positive("target_error", target_error))
        interval = positive("checkpoint_every", checkpoint_every)
        goal.step_milliseconds = math.ceil(min(goal.step_milliseconds, 1000 * interval))
        seconds = None if time is None else positive("time", time)

        with self._saving(interval) as save_if_due, _threads(self._params.workers) as pool:
            if seconds is not None:  # the library counts from the first step of the first run
                goal.seconds = seconds + (monotonic() - self._began if self._began else 0)
            self._began = self._began or monotonic()
            clock, step = library.gilbert_posix_clock(), _abi.Progress()
            while step.fraction < 1:
                self._call(library.gilbert_simulation_step, byref(goal), byref(clock), byref(pool),
                           byref(step))
                save_if_due()
                if progress is not None:
                    progress(Progress(step.fraction, step.seconds_left, step.samples_per_second,
                                      self))
        self._warn_if_censored()
        return self

    def save(self, path: Path) -> None:
        """Writes a checkpoint. It refuses to replace any other file, or samples that it lacks."""
        with CheckpointFile(path, "write") as file, self._lock:
            file.save(self._arena.handle)

    @property
    def samples(self) -> int:
        return int(self._summary().samples)

    @property
    def digest(self) -> str:
        """A hash of the samples, as the program prints it."""
        return f"{self._summary().digest:016x}"

    @property
    def censored(self) -> int:
        """How many samples were cut short at max_seeds."""
        return int(self._summary().censored)

    @property
    def mean(self) -> Estimate[float]:
        """The mean length of a ray."""
        return self.moment(1)

    @property
    def observed_mean(self) -> Estimate[float]:
        """The mean from the samples alone, without the exact law. It is a check on `mean`."""
        return self._estimate(library.gilbert_simulation_observed_mean)

    def moment(self, order: int) -> Estimate[float]:
        """E(L**order), up to order 32."""
        return self._estimate(library.gilbert_simulation_moment, whole("order", order, bits=32))

    def table(self, terms: int = 20, *, observed: bool = False) -> Estimate[Reals]:
        """h[n], the chance that a ray outlives n seeds. `observed` only counts the samples."""
        pairs = np.empty((whole("terms", terms, bits=32), 2))
        self._call(library.gilbert_simulation_observed if observed
                   else library.gilbert_simulation_coefficients, pairs.ctypes.data, len(pairs))
        return estimates(pairs)

    def pdf(self, x: ArrayLike, *, of: str = "ray") -> Estimate[Any]:
        """The density of the length of a "ray", or of a "line": both rays of a seed."""
        return estimates(self._points(x, of)[..., PDF, :])

    def cdf(self, x: ArrayLike, *, of: str = "ray") -> Estimate[Any]:
        """The chance of a length of at most x."""
        return estimates(self._points(x, of)[..., CDF, :])

    def sf(self, x: ArrayLike, *, of: str = "ray") -> Estimate[Any]:
        """The chance of a length above x."""
        return estimates(self._points(x, of)[..., SF, :])

    def ppf(self, level: ArrayLike, *, of: str = "ray") -> Estimate[Any]:
        """The length whose cdf is `level`."""
        function = library.gilbert_python_simulated_quantile
        evaluate = functools.partial(self._each, function, of, "level", 2)
        return estimates(quantiles_at(level, evaluate, 2))

    def __repr__(self) -> str:
        model = _abi.MODEL[self._params.model]
        share = "" if model == "isotropic" else f", q = {self._params.q:.10g}"
        mean = ", mean {:.10g} +- {:.2g}".format(*self.mean) if self.samples else ""
        return f"<Simulation of the {model} model{share}: {self.samples:,} samples{mean}>"

    def _create(self, params: _abi.SimulationParams) -> None:
        self._params = params
        self._arena = Arena.create(library.gilbert_simulation_create, params,
                                   size_from(library.gilbert_simulation_bytes, byref(params)))
        self._lock = threading.Lock()  # the library takes one call at a time on a handle

    def _resume(self, path: Path) -> None:
        with CheckpointFile(path, "write") as file:
            try:
                parts = file.inspect().max_parts
            except Error as error:
                if error.status == Status.NO_CHECKPOINT:
                    return
                raise
            if parts > self._params.max_parts:
                self._params.max_parts = parts
                self._create(self._params)
            file.resume(self._arena.handle)

    @contextlib.contextmanager
    def _saving(self, interval: float) -> Iterator[Callable[[], None]]:
        """Saves at the start and the end, and gives a function that saves when it is time."""
        if self._checkpoint is None:
            yield lambda: None
            return
        start = monotonic()
        due = start + min(_FIRST_SAVE_SECONDS, interval)

        def save() -> None:
            with self._lock:
                file.save(self._arena.handle)

        def save_if_due() -> None:
            nonlocal due
            now = monotonic()
            if now < due:
                return
            due = now + min(now - start, interval)
            try:
                save()
            except FileError as error:
                warnings.warn(f"{error}; the run goes on and will try again", RuntimeWarning)

        with CheckpointFile(self._checkpoint, "write") as file:
            save()
            try:
                yield save_if_due
            finally:
                save()

    def _warn_if_censored(self) -> None:
        summary = self._summary()
        if summary.censored:
            warnings.warn(f"{summary.censored} samples were cut short at max_seeds = "
                          f"{summary.max_seeds}, so the longest lengths are too rare",
                          RuntimeWarning, stacklevel=3)

    def _call(self, function: Callable[..., int], *arguments: object) -> None:
        with self._lock:
            check(function(self._arena.handle, *arguments))

    def _summary(self) -> _abi.SimulationSummary:
        summary = _abi.SimulationSummary()
        self._call(library.gilbert_simulation_summarize, byref(summary))
        return summary

    def _estimate(self, function: Callable[..., int], *arguments: object) -> Estimate[float]:
        estimate = _abi.Estimate()
        self._call(function, *arguments, byref(estimate))
        return Estimate(estimate.value, estimate.error)

    def _points(self, x: ArrayLike, of: str) -> Reals:
        function = library.gilbert_python_simulated_at
        return points_at(x, functools.partial(self._each, function, of, "length", 6), 2)

    def _each(self, function: Callable[..., int], of: str, name: str, width: int,
              inputs: Reals) -> Reals:
        kind = choice("of", of, _abi.OF)

        def evaluate(job: _abi.PythonJob) -> Reals:
            with self._lock:
                scratch = Arena(library.gilbert_simulated_bytes(self._arena.handle, kind))
                leading = [self._arena.handle, kind, *scratch.span]
                return over_array(function, leading, name, inputs, width, job)

        return interruptible(evaluate, brief=inputs.size <= 1)


@contextlib.contextmanager
def _threads(count: int) -> Iterator[_abi.Executor]:
    """They last for one run only, so that a simulation survives a fork."""
    pool = _abi.Executor()
    try:
        check(library.gilbert_posix_pool_start(count, byref(pool)))
        yield pool
    finally:
        library.gilbert_posix_pool_stop(byref(pool))


def simulate(samples: float | None = None, *, time: float | None = None,
             target_error: float | None = None, model: str = "full", q: float = 0.5,
             intensity: float = 1, ray: str = "horizontal", seed: int = 1,
             threads: int | None = None, shard: tuple[int, int] = (1, 1),
             max_seeds: int | None = None, kernel: str = "auto", checkpoint: Path | None = None,
             checkpoint_every: float = 120,
             progress: Callable[[Progress], object] | None = None) -> Simulation:
    """Makes a Simulation and runs it. See the class and its `run` for the arguments.

    If Ctrl-C or a failure ends the run, the exception's `simulation` holds the samples so far.
    """
    simulation = Simulation(model=model, q=q, intensity=intensity, ray=ray, seed=seed,
                            threads=threads, shard=shard, max_seeds=max_seeds, kernel=kernel,
                            checkpoint=checkpoint)
    try:
        return simulation.run(samples, time=time, target_error=target_error,
                              checkpoint_every=checkpoint_every, progress=progress)
    except (KeyboardInterrupt, Error) as ending:
        vars(ending)["simulation"] = simulation
        raise


def load(path: Path, *others: Path) -> Simulation:
    """Reads a checkpoint, which may belong to a live run, or adds several up.

    They may be shards of one run, or runs with different seeds. The files are only read.
    """
    for _ in range(_READINGS - 1):
        try:
            return _merged([path, *others])
        except Error as error:
            if error.status != Status.DAMAGED:  # as a file seems if it changes under the reading
                raise
    return _merged([path, *others])


def _merged(paths: list[Path]) -> Simulation:
    saved = []
    for path in paths:
        with CheckpointFile(path, "read") as file:
            saved.append(file.inspect())
    params = saved[0]
    params.max_seeds = max(each.max_seeds for each in saved)
    params.max_parts = sum(each.max_parts for each in saved)
    simulation = Simulation.__new__(Simulation)
    simulation._create(params)
    for path in paths:
        with CheckpointFile(path, "read") as file:
            file.merge(simulation._arena.handle)
    simulation._warn_if_censored()
    return simulation
