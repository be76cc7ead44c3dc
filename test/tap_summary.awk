# Sums up the TAP of one suite, which exited with `status`. Shows all but the passes if it failed,
# and appends "PASSED FAILED SKIPPED" to the file `tally`.

/^ok .*# SKIP/ { skipped++; next }
/^ok / { passed++; next }
/^not ok / { failed++ }
/^1\.\.[0-9]+$/ { planned = substr($0, 4) + 0; next }
{ details = details "    " $0 "\n" }

END {
    ran = passed + failed + skipped
    if (ran == 0)
        trouble = "ran no test"
    else if (planned != ran)
        trouble = "stopped before its end"
    else if (status != 0 && !failed)
        trouble = "failed after its last test"
    if (trouble != "") {
        failed++
        details = details "    not ok - " suite " " trouble " (exit status " status ")\n"
    }
    printf "%-12s %s (%d of %d)\n", suite, failed ? "FAILED" : "ok", passed, passed + failed + skipped
    if (failed)
        printf "%s", details
    print passed + 0, failed + 0, skipped + 0 >> tally
}
