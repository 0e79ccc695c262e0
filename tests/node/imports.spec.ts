import { expect, test } from '@playwright/test';
import { faultsOf } from '../../scripts/imports.mjs';

const faults = (files: Record<string, string>) =>
  faultsOf(new Map(Object.entries({ 'lib.rs': '', ...files }))).join('\n');

test('the check of imports sees through re-exports, nested lists and inline paths', () => {
  const trust = { 'trust/mod.rs': 'pub use engine::Job;', 'trust/engine.rs': 'pub struct Job;' };
  expect(faults({ ...trust, 'analysis/mod.rs': 'use crate::trust::Job;' })).toBe('');
  expect(
    faults({ ...trust, 'numeric/mod.rs': '// use crate::trust::Job;\nconst A: &str = "crate::trust::Job";' }),
  ).toBe('');
  for (const code of ['use crate::{trust::{self, Job}};', 'fn f() { crate::trust::Job::new(); }']) {
    expect(faults({ ...trust, 'numeric/mod.rs': code })).toBe('numeric/mod.rs imports from below it: trust/engine.rs.');
  }
});

test('it finds a circle of files, and a model that is named outside its folder', () => {
  const circle = { 'trust/mod.rs': 'use engine::Job; pub fn run() {}', 'trust/engine.rs': 'use super::run;' };
  expect(faults(circle)).toContain('trust/mod.rs → trust/engine.rs → trust/mod.rs');
  const model = { 'models/mod.rs': '', 'models/odd/mod.rs': '', 'models/odd/options.rs': '' };
  const found = faults({ ...model, 'export/odd.rs': '', 'cli/fit.rs': 'fn f() { ModelKind::Odd; }' });
  for (const fault of ['lacks fitter.rs', 'export/odd.rs is named for', 'cli/fit.rs names the odd model']) {
    expect(found).toContain(fault);
  }
});
