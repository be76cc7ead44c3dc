# The plot of bench/coverage, from rows of mover, seconds, and the two percentages held.
set terminal svg size 680,340 font "sans-serif,12" background "white"
set xlabel "seconds after the fix"
set ylabel "targets inside the 95% region, %"
set logscale x
set xtics (5, 10, 20, 30, 60, 120, 300)
set xrange [5:300]
set yrange [0:102]
set border 3
set tics nomirror
set key outside right center Left reverse
set arrow from 5,95 to 300,95 nohead linecolor "gray"
array movers[3] = ["road", "foot", "sea"]
array colours[3] = ["#0072b2", "#d55e00", "#009e73"]
of(i, held) = strcol(1) eq movers[i] ? held : NaN
plot for [i = 1:3] ARG1 using 2:(of(i, $3)) with lines linewidth 2 linecolor rgb colours[i] \
         title "pidflo_predict, " . movers[i] noenhanced, \
     for [i = 1:3] ARG1 using 2:(of(i, $4)) with lines linewidth 2 dashtype 2 linecolor rgb colours[i] \
         title "pidflo_at, " . movers[i] noenhanced
