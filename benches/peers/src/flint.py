"""Times FLINT. Reads a task and a prime, then one input a line; prints the seconds for one, then the answers."""
import sys
import time

from flint import nmod_poly


def xgcd(a: nmod_poly, b: nmod_poly) -> tuple[nmod_poly, ...]:
    return a.xgcd(b)


def factor(a: nmod_poly) -> list[nmod_poly]:
    return [prime for prime, _ in a.factor()[1]]


def main() -> None:
    task, prime = sys.stdin.readline().split()
    work = {"xgcd": xgcd, "factor": factor}[task]
    inputs = [[nmod_poly([int(c) for c in text.split()], int(prime)) for text in line.split(";")] for line in sys.stdin]
    best, spent = float("inf"), 0.0
    while spent < 0.2:
        start = time.perf_counter()
        for operands in inputs:
            work(*operands)
        elapsed = time.perf_counter() - start
        best, spent = min(best, elapsed), spent + elapsed
    print(best / len(inputs))
    for operands in inputs:
        print(";".join(sorted(" ".join(str(c) for c in result.coeffs()) for result in work(*operands))))


main()
