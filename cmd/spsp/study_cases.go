package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"example.com/spsp/cmd/internal/output"
	"example.com/spsp/lpcheck/study"
)

// addInstances adds the preset's instances to a plan, or those that the arguments name.
func addInstances(j *job, plan *study.Plan, f studyFlags) error {
	if (*f.preset == "") == (len(j.args) == 0) {
		return errors.New("give either instances, as a folder or as files, or --preset thesis")
	} else if *f.preset != "" {
		return plan.AddThesis(f.seed)
	}
	found := studyFinder{job: j, plan: plan}
	for _, path := range j.args {
		info, err := os.Stat(path)
		if err != nil || !info.IsDir() {
			err = found.add(path)
		} else if results, statErr := os.Stat(f.folder); statErr == nil && os.SameFile(info, results) {
			err = fmt.Errorf("--dir is %s, which holds the instances; choose another folder", f.folder)
		} else {
			err = found.addFolder(path, results)
		}
		if err != nil {
			return err
		}
	}
	return output.Spares(j.path, found.paths...)
}

// studyFinder collects instances, each under its file's name without the extension.
type studyFinder struct {
	job   *job
	plan  *study.Plan
	paths []string
}

func (f *studyFinder) add(path string) error {
	in, err := f.job.instance(path)
	if err != nil {
		return err
	} else if f.job.stock(in) != f.job.stock(nil) {
		return fmt.Errorf("%s has rationed stock, and a study has one meaning of stock for all its instances; give --stock", path)
	}
	f.paths = append(f.paths, path)
	return f.plan.Add(f.job.graceOver, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), in)
}

// addFolder adds a folder that is itself an instance, or else the instances in it.
// It leaves out hidden files and the folder of results, and warns of any other.
func (f *studyFinder) addFolder(folder string, results os.FileInfo) error {
	if err := f.add(folder); err == nil || isStop(err) {
		return err
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	before := len(f.paths)
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if info, err := os.Stat(path); strings.HasPrefix(entry.Name(), ".") || err == nil && (os.SameFile(info, results) || !info.IsDir() && !info.Mode().IsRegular()) {
			continue
		}
		if err := f.add(path); f.job.ctx.Err() != nil {
			return f.job.ctx.Err()
		} else if err != nil {
			f.job.warnf("left out of the study: %s", firstLine(err.Error()))
		}
	}
	if len(f.paths) == before {
		return fmt.Errorf("%s holds no instance", folder)
	}
	return nil
}
