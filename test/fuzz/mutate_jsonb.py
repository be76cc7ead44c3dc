"""Usage: mutate_jsonb.py TARGET SECONDS SEED < DOCUMENTS

Changes the JSON documents at random, and gives them to `outcome` of jsonb.sql in the database that
PG* names. Some of those that are read are changed further. Fails at the first broken promise.
"""
import copy
import json
import random
import subprocess
import sys
import time
from collections.abc import Iterator
from typing import Any

BATCH_SIZE = 1000
MOST_KEPT = 2000
LONGEST_KEPT = 4000
ODD_VALUES: list[Any] = [
    None, True, False, [], {}, [[]], [None], [1, 2], [1, "a"], 0, -0.0, 1, -1, 90, -90, 90.000001,
    180, -180, 360, 1e-320, 1e15, 1.7e308, 10**400, 20003931, "", " ", " a  b ", "\t", "\r\n",
    "\x01", "\x85", "\xa0", "\ufffe", "\U0001f691", "é", "a:b", "1 2", "1,5", "NaN", "INF", "<a/>",
    "&amp;", "]]>", '"', "'", "xml", "xmlns", "lang", "id", "type", "srsName", "uom", "pos",
    "Point", "srsDimension", "mustUnderstand", "0000-01-01T00:00:00Z", "9999-12-31T23:59:60-14:00",
    "x" * 300, "http://www.opengis.net/gml", "http://www.opengis.net/pidflo/1.0",
    "urn:ietf:params:xml:ns:pidf", "urn:ietf:params:xml:ns:pidf:geopriv10",
    "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr", "http://www.w3.org/XML/1998/namespace",
    "http://www.w3.org/2000/xmlns/", "http://www.w3.org/2001/XMLSchema-instance",
]


def slots(value: Any) -> Iterator[tuple[Any, Any]]:
    """Each container in the value, with each of its keys or indexes."""
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from slots(value[key])


class Mutator:
    def __init__(self, seeds: list[str]) -> None:
        self.seeds = seeds
        self.kept = list(seeds)
        self.members = [(key, container[key]) for seed in seeds
                        for container, key in slots(json.loads(seed)) if isinstance(key, str)]
        self.words = [word for member in self.members for word in member if isinstance(word, str)]
        self.words += [word for word in ODD_VALUES if isinstance(word, str)]

    def keep(self, document: str) -> None:
        if len(document) > LONGEST_KEPT:
            return
        if len(self.kept) < MOST_KEPT:
            self.kept.append(document)
        else:
            self.kept[random.randrange(MOST_KEPT)] = document

    def altered(self, value: Any) -> Any:
        if isinstance(value, str):
            start, end = sorted(random.randint(0, len(value)) for _ in range(2))
            return value[:start] + random.choice(self.words) + value[end:]
        if isinstance(value, (int, float)) and abs(value) < 1e100:
            return random.choice([-value, value + 1, value * 10, value / 3, str(value)])
        if isinstance(value, list) and value:
            return random.choice([value[0], value[::-1], value + copy.deepcopy(value)])
        return [value]

    def change(self, container: Any, key: Any) -> None:
        other_key, other_value = copy.deepcopy(random.choice(self.members))
        odd_value = copy.deepcopy(random.choice(ODD_VALUES))
        action = random.choice(["remove", "odd", "alter", "replace", "rename", "add", "annotate"])
        if action == "remove":
            del container[key]
        elif action == "odd":
            container[key] = odd_value
        elif action == "alter":
            container[key] = self.altered(container[key])
        elif action == "replace":
            container[key] = other_value
        elif action == "annotate":
            if not isinstance(container[key], dict):
                container[key] = {"value": container[key]}
            container[key][random.choice(["attributes", "extensions"])] = [{
                "namespace": random.choice(["", "urn:v", *self.words[-8:]]),
                "name": random.choice(self.words),
                "value": random.choice([odd_value, random.choice(self.words)])}]
        elif isinstance(container, list):
            container.insert(key, other_value)
        elif action == "rename":
            container[random.choice([other_key, self.altered(key)])] = container.pop(key)
        else:
            container[other_key] = other_value

    def mutant(self) -> str:
        root = [json.loads(random.choice(random.choice([self.seeds, self.kept])))]
        for _ in range(random.choice([1, 1, 2, 4])):
            if root:
                self.change(*random.choice(list(slots(root))))
        return json.dumps(root[0] if root else None)


def outcomes(target: str, documents: list[str]) -> list[str]:
    """Fewer than the documents if the server stopped at one."""
    literals = (document.replace("'", "''") for document in documents)
    script = "".join(f"SELECT outcome('{target}', '{literal}');\n" for literal in literals)
    psql = subprocess.run(["psql", "-XqAt", "-v", "ON_ERROR_STOP=1"], input=script.encode(),
                          stdout=subprocess.PIPE, check=False)
    return [line.decode() for line in psql.stdout.splitlines()]


def main(target: str, seconds: int, seed: int) -> int:
    random.seed(seed)
    batch = [line.rstrip("\n") for line in sys.stdin]
    mutator = Mutator(batch)
    deadline = time.monotonic() + seconds
    runs = values = 0
    while True:
        for document, outcome in zip(batch, outcomes(target, batch) + ["the server stopped"]):
            runs += 1
            if outcome == "read":
                values += 1
                mutator.keep(document)
            elif outcome != "refused":
                print(f"{target}: FAILED in run {runs} of seed {seed}: {outcome}\n{document}")
                return 1
        if time.monotonic() >= deadline:
            print(f"{target}: {runs} runs, of which {values} gave a value")
            return 0 if values > 0 else 1
        batch = [mutator.mutant() for _ in range(BATCH_SIZE)]


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], int(sys.argv[2]), int(sys.argv[3])))
