"""Times FLINT. Reads a task and a ring, then one input a line; prints the seconds for one, then the answers."""
import sys
import time
from typing import Any, Callable

import flint

Reader = Callable[[list[int]], Any]
Writer = Callable[[Any], str]


def joined(values: Any) -> str:
    return " ".join(str(value) for value in values)


def ring(name: str) -> tuple[Reader, Writer]:
    """A matrix is its number of rows and then its entries."""
    if name == "Z":
        return lambda values: flint.fmpz(values[0]), str
    if name == "matrix":
        def matrix(values: list[int]) -> flint.fmpz_mat:
            return flint.fmpz_mat(values[0], (len(values) - 1) // values[0], values[1:])
        return matrix, lambda result: joined(result.entries() if hasattr(result, "entries") else [result])
    if name == "Q":
        return flint.fmpq_poly, lambda result: joined(result.coeffs())
    if name == "GF256":
        field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(2)([1, 1, 0, 1, 1, 0, 0, 0, 1]))
        polynomials = flint.fq_default_poly_ctx(field)
        return (
            lambda values: polynomials([field([byte >> bit & 1 for bit in range(8)]) for byte in values]),
            lambda result: joined(sum(int(c) << bit for bit, c in enumerate(x.to_list())) for x in result.coeffs()),
        )
    prime = int(name)
    read = flint.fmpz_mod_poly_ctx(prime) if prime >> 64 else lambda values: flint.nmod_poly(values, prime)
    return read, lambda result: joined(result.coeffs())


def smaller_root(a: flint.fmpz, prime: flint.fmpz) -> list[flint.fmpz]:
    root = a.sqrtmod(prime)
    return [min(root, prime - root)]


TASKS: dict[str, Callable[..., Any]] = {
    "xgcd": lambda a, b: a.xgcd(b),
    "gcd": lambda a, b: [a.gcd(b)],
    "factor": lambda a: [prime for prime, _ in a.factor()[1]],
    "sqrt": smaller_root,
    "det": lambda a: [a.det()],
    "hnf": lambda a: [a.hnf()],
    "transform": lambda a: a.hnf(transform=True)[:1],
    "snf": lambda a: [a.snf()],
}


def main() -> None:
    task, name = sys.stdin.readline().split()
    work, (read, write) = TASKS[task], ring(name)
    inputs = [[read([int(c) for c in text.split()]) for text in line.split(";")] for line in sys.stdin]
    best, spent = float("inf"), 0.0
    while spent < 0.1:
        start = time.perf_counter()
        answers = [work(*operands) for operands in inputs]
        elapsed = time.perf_counter() - start
        best, spent = min(best, elapsed), spent + elapsed
    print(best / len(inputs))
    for answer in answers:
        print(";".join(sorted(write(result) for result in answer)))


main()
