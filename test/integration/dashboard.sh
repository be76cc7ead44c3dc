#!/bin/bash
# The example dashboard, in Chromium and without, on the district and on tables unlike it.
# CHROMIUM names another binary than the one on the PATH.
# shellcheck source=test/tap.sh
. "$(dirname "$0")/../tap.sh"

server_start dashboard
createdb unseen
PGDATABASE=unseen sql <examples/dashboard/test/tables.sql
if [[ -z $(PGDATABASE=unseen sql 'SELECT gis.postgis_libprotobuf_version()') ]]; then
    skip "the dashboard" "this PostGIS was built without protobuf"
    done_testing
    exit
fi
createdb district
PGDATABASE=district examples/district/load

need_dashboard_and_chromium
node --test --test-concurrency=1 --test-reporter=tap examples/dashboard/test/*.test.js
