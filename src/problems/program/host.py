"""Serves a user's FILE.py to permscape, which starts this in the user's own python3.

Permutations come on descriptor 3 and answers leave on 4, so that nothing a module prints or reads can disturb them.
The first line out describes the problem. A line that starts with "!" says why there will be no more.
"""
import sys

# Nothing beside this file is meant to be imported.
if not getattr(sys.flags, "safe_path", False):
    del sys.path[0]

import faulthandler
import json
import mmap
import os
import reprlib
import traceback
import types

QUESTIONS, ANSWERS, NOTES = 3, 4, 5
LARGEST_VALUE = 1e100
MOST_FRAMES = 6

answers = os.fdopen(ANSWERS, "wb")


def send(lines):
    answers.write(("\n".join(lines) + "\n").encode())
    answers.flush()


def described(error):
    """A traceback on one line, the innermost call first."""
    frames = [
        "{}, line {}, in {}".format(os.path.basename(frame.filename), frame.lineno, frame.name)
        for frame in reversed(traceback.extract_tb(error.__traceback__))
        if frame.filename != __file__ and not frame.filename.startswith("<frozen")
    ]
    if len(frames) > MOST_FRAMES:
        frames[MOST_FRAMES // 2 : -MOST_FRAMES // 2] = ["..."]
    text = type(error).__name__ + (": {}".format(error) if str(error) else "")
    return text + (" ({})".format("; from ".join(frames)) if frames else "")


def failure(kind, text):
    return "!" + json.dumps({"kind": kind, "text": text, "python": sys.executable})


def as_number(value):
    """Takes NumPy's scalars, fractions and decimals too. None for anything else."""
    kind = getattr(getattr(value, "dtype", None), "kind", "f")
    if isinstance(value, (bool, complex)) or not hasattr(value, "__float__") or getattr(value, "ndim", 0):
        return None
    try:
        return None if kind in "bcSU" else float(value)
    except (ArithmeticError, TypeError, ValueError):
        return None


def load(path):
    """Runs it as an import would, but from the source: a cached copy can miss an edit."""
    name = os.path.splitext(os.path.basename(path))[0]
    module = types.ModuleType("objective_" + name if name in sys.modules else name)
    module.__file__ = path
    sys.modules[module.__name__] = module
    sys.argv = [path]
    sys.path.insert(0, os.path.dirname(os.path.realpath(path)))
    with open(path, "rb") as source:
        exec(compile(source.read(), path, "exec"), vars(module))
    return module


def sources_beside(path):
    """The user's own modules that it has imported."""
    folder = os.path.dirname(os.path.realpath(path)) + os.sep
    installed = tuple(prefix + os.sep + "lib" for prefix in (sys.prefix, sys.base_prefix))
    files = (vars(module).get("__file__") for module in list(sys.modules.values()) if type(module) is types.ModuleType)
    return sorted(
        file
        for file in files
        if isinstance(file, str) and file.startswith(folder) and file not in (path, __file__)
        if not file.startswith(installed) and "-packages" + os.sep not in file[len(folder) :]
    )


def description(module, path):
    """permscape checks these, so a wrong one is passed on in a form that it can show."""
    found = {"evaluates": callable(getattr(module, "evaluate", None)), "sources": sources_beside(path)}
    for name in ("n", "sense", "tolerance"):
        value = getattr(module, name, None)
        if value is not None:
            number = as_number(value)
            is_usable = number is not None and abs(number) <= LARGEST_VALUE
            found[name] = value if isinstance(value, str) else number if is_usable else reprlib.repr(value)
    return found


def serve(evaluate, n):
    # Answers leave in bulk, so after a crash only this count tells which permutation caused it.
    finished = memoryview(mmap.mmap(NOTES, 8)).cast("d")
    count = 0.0
    element = {str(i).encode(): i for i in range(n)}.__getitem__
    rest = b""
    while True:
        chunk = os.read(QUESTIONS, 1 << 16)
        if not chunk:
            return
        lines = (rest + chunk).split(b"\n")
        rest = lines.pop()
        out = []
        for line in lines:
            try:
                value = evaluate(list(map(element, line.split())))
            except BaseException as error:
                return send(out + [failure("raised", described(error))])
            number = value if type(value) in (int, float) else as_number(value)
            if number is None or not -LARGEST_VALUE <= number <= LARGEST_VALUE:
                return send(out + [failure("returned", reprlib.repr(value))])
            out.append(repr(number))
            finished[0] = count = count + 1
        if out:
            send(out)


def main(path):
    for descriptor in (QUESTIONS, ANSWERS, NOTES):
        os.set_inheritable(descriptor, False)
    os.dup2(2, 1)
    sys.stdout = sys.__stdout__ = open(1, "w", buffering=1, errors="backslashreplace", closefd=False)
    faulthandler.enable(all_threads=False)
    try:
        module = load(path)
    except BaseException as error:
        return send([failure("loading", described(error))])
    found = description(module, path)
    send([json.dumps(found)])
    if found["evaluates"] and isinstance(found.get("n"), float) and found["n"] <= 1e7:
        serve(module.evaluate, int(found["n"]))


if __name__ == "__main__":
    main(sys.argv[1])
