#!/usr/bin/env python3
"""Run a page's ```sql blocks in one psql session, in the database that PG* names.

A ```output block straight after one is what psql must print for it, but for blank lines, blanks
at the ends of lines and the count of rows. Any other block must only not fail. A line
<!-- setup: FILE --> runs that program, named from the project's root. Prints what went wrong.
"""
import argparse
import difflib
import os
import re
import subprocess
import sys
import textwrap
from collections import namedtuple

Example = namedtuple('Example', 'line sql output')
BLOCK = re.compile(r'^ *<!-- setup: (?P<setup>\S+) -->|'
                   r'^ *```(?P<language>\S*)[^\n]*\n(?P<text>.*?)^ *``` *$', re.M | re.S)
SEPARATOR = '-- end of example --'


def examples_in(page):
    examples, sql_end = [], None
    for block in BLOCK.finditer(page):
        line = page.count('\n', 0, block.start()) + 1
        text = textwrap.dedent(block['text'] or '')
        if block['setup']:
            examples.append(Example(line, f"\\! {block['setup']} || echo 'error: setup'", None))
        elif block['language'] == 'sql':
            examples.append(Example(line, text, None))
            sql_end = block.end()
        elif block['language'] == 'output':
            if sql_end is None or page[sql_end:block.start()].strip():
                sys.exit(f'line {line}: an output block that follows no sql block')
            examples[-1] = examples[-1]._replace(output=text)
    return examples


def printed_by(examples):
    script = ''.join(f"{example.sql}\n;\n\\echo '{SEPARATOR}'\n" for example in examples)
    settings = {'PGTZ': 'UTC', 'PGDATESTYLE': 'ISO', 'PGCLIENTENCODING': 'UTF8', 'LC_ALL': 'C',
                'PGOPTIONS': '-c client_min_messages=warning'}
    run = subprocess.run(['psql', '-Xq'], input=script, encoding='utf-8', stdout=subprocess.PIPE,
                         stderr=subprocess.STDOUT, env={**os.environ, **settings})
    printed = run.stdout.split(SEPARATOR + '\n')
    if run.returncode != 0 or len(printed) != len(examples) + 1:
        sys.exit('psql did not get through the page:\n' + printed[-1])
    return printed


def significant_lines(output):
    lines = (line.rstrip() for line in output.splitlines())
    return [line for line in lines if line and not re.fullmatch(r'\(\d+ rows?\)', line)]


def faults_of(example, printed):
    if example.output is not None:
        return list(difflib.unified_diff(significant_lines(example.output),
                                         significant_lines(printed), 'page', 'psql', lineterm=''))
    failure = r'(^|: )(ERROR|FATAL|error): |^invalid command|: No such file'
    return printed.splitlines()[-20:] if re.search(failure, printed, re.M) else []


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument('page')
    parser.add_argument('--through-first-query', action='store_true',
                        help='stop after the first block that has an output')
    options = parser.parse_args()
    with open(options.page, encoding='utf-8') as page:
        examples = examples_in(page.read())
    if options.through_first_query:
        with_output = [n for n, example in enumerate(examples) if example.output is not None]
        if not with_output:
            sys.exit(f'{options.page} has no query with an output')
        examples = examples[:with_output[0] + 1]

    # A page may start, as a new user does, by creating the extension.
    if not any(re.search(r'CREATE EXTENSION pidflo\b', e.sql, re.I) for e in examples):
        examples.insert(0, Example(0, 'CREATE EXTENSION pidflo CASCADE', None))
    failed = False
    for example, printed in zip(examples, printed_by(examples)):
        faults = faults_of(example, printed)
        if faults:
            failed = True
            print(f'{options.page}:{example.line}:', *faults, sep='\n')
    return int(failed)


if __name__ == '__main__':
    sys.exit(main())
