"""Serves a user's FILE.py to permscape, which starts this in the user's own Python, 3.8 or later.

Permutations come on standard input and answers leave on standard output. Both are first moved out of the module's
reach, so that nothing it prints or reads can disturb them. After a greeting, one line describes the problem. A line
that starts with "!" says why there will be no more.

The children of multiprocessing import this file again, so its top level must start nothing.
"""

from __future__ import annotations

import faulthandler
import importlib.machinery
import importlib.util
import json
import mmap
import os
import re
import reprlib
import sys
import traceback
import types
from typing import Any, BinaryIO, Callable, Iterator

GREETING = "permscape host"
# Tells the children of multiprocessing the host's process id, and the module's name and path.
MODULE_VARIABLE = "PERMSCAPE_MODULE"
LARGEST_VALUE = 1e100
MOST_ELEMENTS = 10_000_000
MOST_FRAMES = 6
LONGEST_LABEL = 200
# A whole number, NumPy's too, or a tuple of them, such as the two ends of a leg.
NUMBERED_KEY = re.compile(r"[(), ]*((np\.u?int\d+\()?\d+\b[(), ]*)+")
LIST_FOR_ARRAY = re.compile(
    r"^'list' object has|^list indices must be .* (tuple|list)$|^can only concatenate list|^unsupported op.*'list'"
)


def send(answers: BinaryIO, lines: list[str]) -> None:
    answers.write(("\n".join(lines) + "\n").encode())
    answers.flush()


def failure(kind: str, text: str, cause: str | None = None) -> str:
    found = {"kind": kind, "text": text, "cause": cause, "python": sys.executable, "folder": os.getcwd()}
    return "!" + json.dumps(found)


def cause_of(error: BaseException) -> str | None:
    """Names the faults for which permscape has a remedy."""
    if isinstance(error, ModuleNotFoundError):
        return "package"
    if isinstance(error, FileNotFoundError):
        return "file"
    if isinstance(error, IndexError) or (isinstance(error, KeyError) and NUMBERED_KEY.fullmatch(str(error))):
        return "numbering"
    if isinstance(error, (AttributeError, TypeError)) and LIST_FOR_ARRAY.search(str(error)):
        return "array"
    return None


def raised(kind: str, error: BaseException) -> str:
    """Holds the traceback on one line, the innermost call first."""
    frames = [
        f"{os.path.basename(frame.filename)}, line {frame.lineno}, in {frame.name}"
        for frame in reversed(traceback.extract_tb(error.__traceback__))
        if frame.filename != __file__ and not frame.filename.startswith("<frozen")
    ]
    if len(frames) > MOST_FRAMES:
        frames[MOST_FRAMES // 2 : -MOST_FRAMES // 2] = ["..."]
    text = type(error).__name__ + (f": {error}" if str(error) else "")
    return failure(kind, text + (f" ({'; from '.join(frames)})" if frames else ""), cause_of(error))


def as_number(value: Any) -> float | None:
    """Takes NumPy's scalars, fractions and decimals too."""
    kind = getattr(getattr(value, "dtype", None), "kind", "f")
    dimensions = getattr(value, "ndim", 0)
    if isinstance(value, (bool, complex)) or not hasattr(value, "__float__") or dimensions > 0:
        return None
    try:
        return None if kind in "bcSU" else float(value)
    except (ArithmeticError, TypeError, ValueError):
        return None


def numbers_in(value: Any) -> list[float | None]:
    """DEAP's fitness is a tuple, and pymoo's a list or an array."""
    items = value.tolist() if getattr(value, "ndim", 1) > 0 and hasattr(value, "tolist") else value
    if isinstance(items, (tuple, list)):
        return [number for item in items for number in numbers_in(item)]
    return [as_number(value)]


def package_of(folder: str) -> tuple[str, list[str]]:
    """The folder above its package, and the names from there down. Without __init__.py, that is the working folder."""
    root = folder
    while os.path.isfile(os.path.join(root, "__init__.py")) and os.path.dirname(root) != root:
        root = os.path.dirname(root)
    working = os.path.realpath(os.getcwd())
    if root == folder and folder.startswith(working + os.sep):
        root = working
    names = [name for name in folder[len(root) :].split(os.sep) if name]
    return (root, names) if all(name.isidentifier() for name in names) else (folder, [])


def load(path: str) -> tuple[types.ModuleType, list[str]]:
    """Runs it as an import would, but from the source: a cached copy can miss an edit. Also gives its own sources."""
    name = os.path.splitext(os.path.basename(path))[0]
    folder = os.path.dirname(os.path.realpath(path))
    root, package = package_of(folder)
    adds_root = bool(package) and package[0] not in sys.modules and importlib.util.find_spec(package[0]) is None
    hides_package = package[:1] == [name] and os.path.isfile(os.path.join(folder, "__init__.py"))
    sys.path.insert(0, folder)
    if adds_root:
        sys.path.insert(0 if hides_package else len(sys.path), root)

    is_taken = name in sys.modules or hides_package or "." in name
    module = types.ModuleType("objective_" + name.replace(".", "_") if is_taken else name)
    module.__file__ = path
    if package:
        module.__spec__ = importlib.machinery.ModuleSpec(".".join([*package, module.__name__]), None, origin=path)
    sys.modules[module.__name__] = module
    sys.argv = [path]
    os.environ[MODULE_VARIABLE] = f"{os.getpid()}/{module.__name__}/{path}"
    with open(path, "rb") as source:
        exec(compile(source.read(), path, "exec", dont_inherit=True), vars(module))

    # Checkpoints hold a digest of the sources, so a module that finds its package by itself keeps the list that it had.
    needs_root = adds_root and [os.path.realpath(entry) for entry in sys.path].count(root) == 1
    return module, sorted(file for file in own_sources(folder, package[0] if needs_root else None) if file != path)


def own_sources(folder: str, package: str | None) -> Iterator[str]:
    """The user's modules that have been imported from that folder or package."""
    installed = tuple(prefix + os.sep + lib for prefix in (sys.prefix, sys.base_prefix) for lib in ("lib", "Lib"))
    for name, module in list(sys.modules.items()):
        file = vars(module).get("__file__") if type(module) is types.ModuleType else None
        if not isinstance(file, str) or file == __file__ or file.startswith(installed):
            continue
        is_beside = file.startswith(folder + os.sep) and "-packages" + os.sep not in file[len(folder) + 1 :]
        if is_beside or name.split(".")[0] == package:
            yield file


class ChildLoader(importlib.machinery.SourceFileLoader):
    """A top level that starts processes would do so again in each of them, without end. Python guards only __main__."""

    def exec_module(self, module: types.ModuleType) -> None:
        import signal
        from multiprocessing.process import BaseProcess

        def end_host(_: BaseProcess) -> None:
            remedy = "Start them when evaluate first needs them."
            print(f"Its top level starts processes, each of which runs that top level again. {remedy}", file=sys.stderr)
            # A pool would only replace a child that fails.
            os.kill(int(os.environ[MODULE_VARIABLE].split("/")[0]), signal.SIGTERM)
            os._exit(1)

        start = BaseProcess.start
        BaseProcess.start = end_host  # type: ignore[method-assign, assignment]
        try:
            super().exec_module(module)
        finally:
            BaseProcess.start = start  # type: ignore[method-assign]


class ModuleFinder:
    """Lets a child of multiprocessing import the module under the name that it has here."""

    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> importlib.machinery.ModuleSpec | None:
        _, own, file = os.environ.get(MODULE_VARIABLE, "//").split("/", 2)
        if name != own:
            return None
        return importlib.util.spec_from_file_location(name, file, loader=ChildLoader(name, file))


def elements_of(module: types.ModuleType) -> Any:
    """A list or a NumPy array. None for a module that has n, in which the name may mean anything."""
    elements = getattr(module, "elements", None) if getattr(module, "n", None) is None else None
    if elements is None or (is_array(elements) and elements.ndim > 0):
        return elements
    # A set has no order of its own, and a data frame would give its columns.
    if isinstance(elements, (set, frozenset)) or getattr(elements, "ndim", 1) != 1 or not hasattr(elements, "__iter__"):
        raise TypeError(f"elements is of type {type(elements).__name__}, and must be a list, a range or a NumPy array")
    return list(elements)


def is_array(value: object) -> bool:
    return isinstance(value, getattr(sys.modules.get("numpy"), "ndarray", ()))


def label_of(element: Any, place: int) -> str:
    """An object's address would differ between runs."""
    text = str(element.tolist() if is_array(element) else element)
    return str(place + 1) if " at 0x" in text else text[:LONGEST_LABEL]


def description(module: types.ModuleType, elements: Any) -> dict[str, Any]:
    """permscape checks these, so a wrong one is passed on in a form that it can show."""
    found: dict[str, Any] = {"evaluates": callable(getattr(module, "evaluate", None))}
    for name in ("n", "sense", "tolerance"):
        value = getattr(module, name, None)
        if value is not None:
            number = as_number(value)
            is_usable = number is not None and abs(number) <= LARGEST_VALUE
            found[name] = value if isinstance(value, str) else number if is_usable else reprlib.repr(value)
    if elements is not None:
        found.update(n=float(len(elements)), labels=[label_of(one, place) for place, one in enumerate(elements)])
    return found


def reader_of(n: int, elements: Any) -> Callable[[bytes], Any]:
    """Turns a line into a fresh argument for evaluate."""
    listed = elements if isinstance(elements, list) else range(n)
    element = {str(place).encode(): one for place, one in enumerate(listed)}.__getitem__
    if is_array(elements):
        return lambda line: elements[list(map(element, line.split()))]
    return lambda line: list(map(element, line.split()))


def serve(
    evaluate: Callable[[Any], Any], read: Callable[[bytes], Any], questions: int, answers: BinaryIO, tally: str
) -> None:
    with open(tally, "r+b") as file:
        finished = memoryview(mmap.mmap(file.fileno(), 8)).cast("d")
    count = 0.0
    rest = b""
    while chunk := os.read(questions, 1 << 16):
        lines = (rest + chunk).split(b"\n")
        rest = lines.pop()
        out: list[str] = []
        for line in lines:
            try:
                number = value = evaluate(read(line))
            except BaseException as error:
                return send(answers, [*out, raised("raised", error)])
            if type(value) not in (int, float) and (number := as_number(value)) is None:
                numbers = numbers_in(value)
                if len(numbers) > 1 and None not in numbers:
                    return send(answers, [*out, failure("returned", reprlib.repr(value), "objectives")])
                number = numbers[0] if len(numbers) == 1 else None
            if number is None or not -LARGEST_VALUE <= number <= LARGEST_VALUE:
                return send(answers, [*out, failure("returned", reprlib.repr(value))])
            out.append(repr(number))
            finished[0] = count = count + 1
        if out:
            send(answers, out)


def end_descendants_with_this_process() -> None:
    """Windows has no process groups, but ends the members of a job object when its last handle closes."""
    if sys.platform == "win32":
        import ctypes

        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = ctypes.c_void_p
        job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        # JOBOBJECT_EXTENDED_LIMIT_INFORMATION is class 9, and its LimitFlags stand at byte 16.
        limits = (ctypes.c_uint32 * (36 if sys.maxsize > 2**32 else 28))()
        kill_on_job_close, breakaway_ok = 0x2000, 0x800
        limits[4] = kill_on_job_close | breakaway_ok
        kernel.SetInformationJobObject(job, 9, limits, ctypes.sizeof(limits))
        kernel.AssignProcessToJobObject(job, ctypes.c_void_p(-1))


def take_standard_streams() -> tuple[int, BinaryIO]:
    """Leaves an empty input in their place, and sends prints to standard error."""
    questions, answers = os.dup(0), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    for name, descriptor in (("stdout", 1), ("stderr", 2)):
        stream = os.fdopen(descriptor, "w", buffering=1, encoding="utf-8", errors="backslashreplace", closefd=False)
        vars(sys).update({name: stream, f"__{name}__": stream})
    return questions, answers


def main(path: str, tally: str) -> None:
    # Nothing beside this file is meant to be imported.
    if not getattr(sys.flags, "safe_path", False) and not sys.flags.isolated:
        del sys.path[0]
    questions, answers = take_standard_streams()
    send(answers, ["", GREETING])
    end_descendants_with_this_process()
    faulthandler.enable(all_threads=False)
    try:
        module, sources = load(path)
        elements = elements_of(module)
        found = description(module, elements)
    except BaseException as error:
        return send(answers, [raised("loading", error)])
    send(answers, [json.dumps({**found, "sources": sources})])
    if found["evaluates"] and isinstance(found.get("n"), float) and found["n"] <= MOST_ELEMENTS:
        serve(module.evaluate, reader_of(int(found["n"]), elements), questions, answers, tally)


if __name__ == "__main__":
    main(*sys.argv[1:])
elif __name__ == "__mp_main__":
    sys.meta_path.insert(0, ModuleFinder)
