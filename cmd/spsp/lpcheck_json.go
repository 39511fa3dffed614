package main

import (
	"encoding/json"
	"math"

	"example.com/spsp/lpcheck"
)

func lpcheckJSON(j *job, report *lpcheck.Report, stock lpcheck.Stock) {
	var optimum any
	if report.Solution.Status == lpcheck.Optimal {
		optimum = report.Solution.Revenue
	}
	top := openJSON(j.out)
	top.member("optimum", optimum)
	top.member("stock", stock)
	top.member("complete", report.Complete)
	byRung := func(key string, value func(lpcheck.Rung) any) {
		top.object(key)
		for _, rung := range report.Ladder {
			top.member(rung.Name, value(rung))
		}
		for _, name := range report.Unreached {
			top.member(name, nil)
		}
		top.close()
	}
	byRung("bounds", func(rung lpcheck.Rung) any { return json.Number(rung.Digits(report.Solution)) })
	byRung("gap_closed", func(rung lpcheck.Rung) any {
		if share, ok := rung.GapClosed(report.Ladder[0], report.Solution); ok {
			return math.Round(share*1e4) / 1e4
		}
		return nil
	})
	cutShort := []string{}
	for _, rung := range report.Ladder {
		if rung.CutShort {
			cutShort = append(cutShort, rung.Name)
		}
	}
	top.member("cut_short", cutShort)
	top.member("checks", report.Findings)
	if j.flag("points") == "true" && len(report.Ladder) > 0 {
		for _, key := range []string{"points", "payments"} {
			top.object(key)
			for at, rung := range report.Ladder {
				top.object(rung.Name)
				report.Point(at, key == "payments", func(name string, value float64) { top.member(name, value) })
				top.close()
			}
			top.close()
		}
	}
	top.close()
}
