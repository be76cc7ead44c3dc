#!/usr/bin/env python3
"""Print doc/reference.md, from the comments of the extension in the database that PG* names."""
import json
import re
import subprocess
from collections import defaultdict, deque
from pathlib import Path

INSTALL_SCRIPTS = Path(__file__).resolve().parents[2] / 'sql' / 'install'

HEADING = """# Reference

<!-- scripts/reference writes this page from the comments in sql/install. Edit those. -->

Every type, function, operator and cast of the extension. In psql, `\\df+ pidflo_*` shows the same
descriptions. Lengths are in metres, speeds in metres per second, and angles in degrees clockwise
from true north. Geometry is in SRID 4326 unless an entry says otherwise.
"""

# In the order of creation, which is that of the install scripts.
OBJECTS = """
SELECT jsonb_agg(jsonb_build_object('name', name, 'signature', signature, 'comment',
                                    obj_description(objid, classid::regclass::text)) ORDER BY objid)
  FROM pg_depend JOIN (
        SELECT tableoid, oid, proname::text,
               format('%s%s(%s) → %s', CASE prokind WHEN 'a' THEN 'aggregate ' END, proname,
                      pg_get_function_arguments(oid), pg_get_function_result(oid))
          FROM pg_proc
         UNION ALL
        SELECT tableoid, oid, typname::text,
               concat('type ', typname, (
                   SELECT ' (' || string_agg(attname || ' ' || format_type(atttypid, NULL), ', '
                                             ORDER BY attnum) || ')'
                     FROM pg_attribute WHERE attrelid = typrelid))
          FROM pg_type
         UNION ALL
        SELECT tableoid, oid, NULL,
               format('%s %s %s → %s', oprleft::regtype, oprname, oprright::regtype,
                      oprresult::regtype)
          FROM pg_operator
         UNION ALL
        SELECT tableoid, oid, NULL, format('%s::%s', castsource::regtype, casttarget::regtype)
          FROM pg_cast
         UNION ALL
        SELECT tableoid, oid, NULL,
               format('operator class %s for %s', opcname,
                      (SELECT amname FROM pg_am WHERE oid = opcmethod))
          FROM pg_opclass
       ) AS object (catalog, id, name, signature) ON (catalog, id) = (classid, objid)
 WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'pidflo')
"""

SHORTER = [(r'timestamp with time zone', 'timestamptz'), (r'double precision', 'float8'),
           (r' DEFAULT (NULL|\'[^\']*\')::\w+', r' DEFAULT \1'), (r' DEFAULT ', ' = '),
           (r'TABLE\(', 'rows of ('), (r'pidflo_tstzrange', 'tstzrange'),
           (r'character varying', 'varchar')]

# Where a script's name would make a poor heading.
TITLES = {'type': 'The type', 'compare': 'Equality and order', 'jsonb': 'As jsonb',
          'reading': 'Accessors', 'civic': 'Addresses', 'make': 'Making a location',
          'relative': 'Relative locations', 'index': 'Searching', 'binary': 'Binary forms',
          'extract': 'Messages', 'motion': 'Dead reckoning', 'history': 'Interpolation'}


def topics_by_name():
    """For each function's or type's name, the topics that create one, in order."""
    topics = defaultdict(deque)
    for script in sorted(INSTALL_SCRIPTS.glob('*.sql')):
        created = r'^CREATE (?:FUNCTION|AGGREGATE|TYPE) (\w+)(?!\w|;)'
        for name in re.findall(created, script.read_text(encoding='utf-8'), re.M):
            topics[name].append(script.stem.partition('-')[2])
    return topics


def entry(signature, comment):
    for long, short in SHORTER:
        signature = re.sub(long, short, signature)
    return f'- `{signature}`\n\n  ' + ' '.join(comment.split()).replace('<', '&lt;') + '\n'


def main():
    answer = subprocess.check_output(['psql', '-XqAt', '-v', 'ON_ERROR_STOP=1',
                                      '-c', "SET client_encoding = 'UTF8'", '-c', OBJECTS])
    topics = topics_by_name()
    topic, entries = None, defaultdict(list)
    for found in json.loads(answer):
        # Operators and casts follow the functions behind them.
        if topics[found['name']]:
            topic = topics[found['name']].popleft()
        if found['comment'] and not found['comment'].startswith('Internal: '):
            title = TITLES.get(topic, topic.capitalize())
            entries[title].append(entry(found['signature'], found['comment']))

    print(HEADING)
    print(' · '.join(f'[{title}](#{title.lower().replace(" ", "-")})' for title in entries))
    for title, texts in entries.items():
        print(f'\n## {title}\n\n' + '\n'.join(texts), end='')


if __name__ == '__main__':
    main()
