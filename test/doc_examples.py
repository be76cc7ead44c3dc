#!/usr/bin/env python3
"""Run a page's ```sql blocks in one psql session, in the database that PG* names.

A ```output block straight after one is what psql must print for it, but for blank lines, blanks
at the ends of lines and the count of rows. Any other block must only not fail. A line
<!-- setup: COMMAND --> runs that command, in the project's root. Prints what went wrong.

A tutorial is followed from the section after "Install", in one `bash -e` in the current directory.
Its ```sh blocks are run too, and can have an output block. Its sql blocks share a psql session
until the next sh block. A block after the line <!-- not run --> is left out.
"""
import argparse
import difflib
import os
import re
import shlex
import subprocess
import sys
import textwrap
from itertools import groupby
from typing import NamedTuple, Optional

BLOCK = re.compile(r'^ *<!-- setup: (?P<setup>[^\n]+) -->|'
                   r'^(?P<level>#+) +(?P<heading>[^\n]*)|'
                   r'(?P<not_run>^ *<!-- not run -->\s*?)?'
                   r'^ *```(?P<language>\S*)[^\n]*\n(?P<text>.*?)^ *``` *$', re.M | re.S)
SEPARATOR = '-- end of example --'
SETTINGS = {'PGTZ': 'UTC', 'PGDATESTYLE': 'ISO', 'PGCLIENTENCODING': 'UTF8', 'LC_ALL': 'C',
            'PGOPTIONS': '-c client_min_messages=warning'}


class Example(NamedTuple):
    line: int
    language: str
    text: str
    output: Optional[str] = None
    is_run: bool = True


def end_of_install(page: str) -> int:
    """Where the section "Install" ends, with its subsections."""
    level = None
    for block in BLOCK.finditer(page):
        if not block['level']:
            continue
        if level is not None and len(block['level']) <= level:
            return block.start()
        if block['heading'].strip() == 'Install':
            level = len(block['level'])
    sys.exit('a tutorial needs a section "Install", and another after it')


def examples_in(page: str, languages: tuple[str, ...], start: int = 0) -> list[Example]:
    examples, example_end = [], None
    for block in BLOCK.finditer(page, start):
        line = page.count('\n', 0, block.start()) + 1
        text = textwrap.dedent(block['text'] or '')
        if block['setup']:
            examples.append(Example(line, 'sql', f"\\! {block['setup']} || echo 'error: setup'"))
        elif block['language'] in languages:
            examples.append(Example(line, block['language'], text, is_run=not block['not_run']))
            example_end = block.end()
        elif block['language'] == 'output':
            if example_end is None or page[example_end:block.start()].strip():
                sys.exit(f'line {line}: an output block that follows no block to run')
            examples[-1] = examples[-1]._replace(output=text)
    return [example for example in examples if example.is_run]


def psql_script(examples: list[Example]) -> str:
    return ''.join(f"{example.text}\n;\n\\echo '{SEPARATOR}'\n" for example in examples)


def shell_script(examples: list[Example], database: str) -> str:
    script = ''
    for language, group in groupby(examples, lambda example: example.language):
        if language == 'sql':
            script += f"psql -Xq -d {shlex.quote(database)} <<'END_OF_SQL'\n"
            script += psql_script(list(group)) + 'END_OF_SQL\n'
        else:
            # The test is for a block that ends in `a && b`, whose failure bash -e lets pass.
            for example in group:
                script += f"{example.text}\ntest $? = 0\necho '{SEPARATOR}'\n"
    return script


def printed_by(examples: list[Example], command: list[str], given: str = '') -> list[str]:
    """Runs the command with that input, and cuts what it prints into a part for each example."""
    run = subprocess.run(command, input=given, encoding='utf-8', stdout=subprocess.PIPE,
                         stderr=subprocess.STDOUT, env={**os.environ, **SETTINGS})
    printed = run.stdout.split(SEPARATOR + '\n')
    if run.returncode != 0 or len(printed) != len(examples) + 1:
        last = examples[min(len(printed), len(examples)) - 1]
        sys.exit(f'{command[0]} stopped in the block at line {last.line}, '
                 f'with status {run.returncode}:\n{printed[-1]}')
    return printed


def significant_lines(output: str) -> list[str]:
    lines = (line.rstrip() for line in output.splitlines())
    return [line for line in lines if line and not re.fullmatch(r'\(\d+ rows?\)', line)]


def faults_of(example: Example, printed: str) -> list[str]:
    if example.output is not None:
        return list(difflib.unified_diff(significant_lines(example.output),
                                         significant_lines(printed), 'page', 'run', lineterm=''))
    if example.language == 'sh':
        return []  # Its exit status has been checked.
    failure = r'(^|: )(ERROR|FATAL|error): |^invalid command|: No such file'
    return printed.splitlines()[-20:] if re.search(failure, printed, re.M) else []


def run_tutorial(page: str, database: str) -> list[tuple[Example, str]]:
    examples = examples_in(page, ('sql', 'sh'), end_of_install(page))
    if not examples:
        sys.exit('the tutorial has nothing to run')
    command = ['bash', '-ec', shell_script(examples, database)]
    return list(zip(examples, printed_by(examples, command)))


def run_page(page: str, through_first_query: bool) -> list[tuple[Example, str]]:
    examples = examples_in(page, ('sql',))
    if through_first_query:
        with_output = [n for n, example in enumerate(examples) if example.output is not None]
        if not with_output:
            sys.exit('the page has no query with an output')
        examples = examples[:with_output[0] + 1]

    # A page may start, as a new user does, by creating the extension.
    if not any(re.search(r'CREATE EXTENSION pidflo\b', e.text, re.I) for e in examples):
        examples.insert(0, Example(0, 'sql', 'CREATE EXTENSION pidflo CASCADE'))
    return list(zip(examples, printed_by(examples, ['psql', '-Xq'], psql_script(examples))))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('page')
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument('--through-first-query', action='store_true',
                      help='stop after the first block that has an output')
    mode.add_argument('--tutorial', metavar='DATABASE',
                      help='follow the page as a tutorial, which creates this database')
    options = parser.parse_args()
    with open(options.page, encoding='utf-8') as file:
        page = file.read()
    if options.tutorial:
        results = run_tutorial(page, options.tutorial)
    else:
        results = run_page(page, options.through_first_query)

    failed = False
    for example, printed in results:
        faults = faults_of(example, printed)
        if faults:
            failed = True
            print(f'{options.page}:{example.line}:', *faults, sep='\n')
    return int(failed)


if __name__ == '__main__':
    sys.exit(main())
