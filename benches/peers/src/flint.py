"""Times FLINT. Reads a task and a ring, then one input a line; prints the seconds for one, then the answers."""
import sys
import time
from typing import Any, Callable

import flint

Reader = Callable[[list[Any]], Any]
Writer = Callable[[Any], str]


def joined(values: Any) -> str:
    return " ".join(str(value) for value in values)


def number(text: str) -> Any:
    parts = [flint.fmpz(part) for part in text.split("/")]
    return flint.fmpq(*parts) if len(parts) == 2 else parts[0]


def written(result: Any) -> str:
    """The entries of a matrix, the coefficients of a polynomial, or a number."""
    if hasattr(result, "entries"):
        return joined(result.entries())
    return joined(result.coeffs()) if hasattr(result, "coeffs") else str(result)


def matrices(over: str) -> Reader:
    """A matrix is its number of rows and then its entries."""
    def read(values: list[Any]) -> Any:
        rows, entries = int(values[0]), values[1:]
        if over in ("", "Q"):
            return (flint.fmpq_mat if over else flint.fmpz_mat)(rows, len(entries) // rows, entries)
        return flint.nmod_mat(rows, len(entries) // rows, entries, int(over))
    return read


def ring(name: str, over: str = "") -> tuple[Reader, Writer]:
    if name == "Z":
        return lambda values: values[0], str
    if name == "matrix":
        return matrices(over), written
    if name == "Q":
        return flint.fmpq_poly, written
    if name == "GF256":
        field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(2)([1, 1, 0, 1, 1, 0, 0, 0, 1]))
        polynomials = flint.fq_default_poly_ctx(field)
        return (
            lambda values: polynomials([field([int(byte) >> bit & 1 for bit in range(8)]) for byte in values]),
            lambda result: joined(sum(int(c) << bit for bit, c in enumerate(x.to_list())) for x in result.coeffs()),
        )
    prime = int(name)
    read = flint.fmpz_mod_poly_ctx(prime) if prime >> 64 else lambda values: flint.nmod_poly(values, prime)
    return read, written


def smaller_root(a: flint.fmpz, prime: flint.fmpz) -> list[flint.fmpz]:
    root = a.sqrtmod(prime)
    return [min(root, prime - root)]


TASKS: dict[str, Callable[..., Any]] = {
    "xgcd": lambda a, b: a.xgcd(b),
    "gcd": lambda a, b: [a.gcd(b)],
    "factor": lambda a: [prime for prime, _ in a.factor()[1]],
    "sqrt": smaller_root,
    "det": lambda a: [a.det()],
    "charpoly": lambda a: [a.charpoly()],
    "minpoly": lambda a: [a.minpoly()],
    "hnf": lambda a: [a.hnf()],
    "transform": lambda a: a.hnf(transform=True)[:1],
    "snf": lambda a: [a.snf()],
    "mul": lambda a, b: [a * b],
    "rank": lambda a: [a.rank()],
    "rref": lambda a: a.rref()[:1],
    "inv": lambda a: [a.inv()],
    "solve": lambda a, b: [a.solve(b)],
    "divmod": divmod,
    "mulmod": lambda a, b, c: [a * b % c],
    "value": lambda a, b: [a(b[0])],
    "lll": lambda a: [a.lll()],
}


def main() -> None:
    task, *name = sys.stdin.readline().split()
    work, (read, write) = TASKS[task], ring(*name)
    # These answers are brought to a comparable form off the clock.
    if task == "lll":
        write = lambda basis: str(sum(any(entry != 0 for entry in row) for row in basis.tolist()))
    elif (task, name) == ("factor", ["Q"]):
        write = lambda prime: written(prime / prime[prime.degree()])
    inputs = [[read([number(c) for c in text.split()]) for text in line.split(";")] for line in sys.stdin]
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
