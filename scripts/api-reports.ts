// Writes a report of each entry point's public types to packages/*/api, so that a change to the API
// shows in a review. With `--check`, it fails if a committed report is out of date.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import {
  CompilerState,
  Extractor,
  ExtractorConfig,
  ExtractorLogLevel,
} from '@microsoft/api-extractor';
import { entryPoints } from './check-install/manifests.js';

const isCheck = process.argv.includes('--check');
const scratch = mkdtempSync(join(tmpdir(), 'selected-api-'));
const configs = entryPoints().map(configFor);
const additionalEntryPoints = configs.map(({ mainEntryPointFilePath }) => mainEntryPointFilePath);
const compilerState = CompilerState.create(configs[0] as ExtractorConfig, {
  additionalEntryPoints,
});

for (const config of configs) {
  const { apiReportChanged, errorCount } = Extractor.invoke(config, {
    compilerState,
    localBuild: !isCheck,
    messageCallback(message) {
      message.handled = message.logLevel !== ExtractorLogLevel.Error;
    },
  });
  if (errorCount) process.exitCode = 1;
  if (!isCheck || !apiReportChanged) continue;
  console.error(
    `The report of ${config.mainEntryPointFilePath} is out of date: run "npm run api".`,
  );
  process.exitCode = 1;
}
rmSync(scratch, { recursive: true });

/** `entryPoint` is as in `load/prisma`. */
function configFor(entryPoint: string): ExtractorConfig {
  const [name = '', entry = 'index'] = entryPoint.split('/');
  const projectFolder = resolve('packages', name);
  const mainEntryPointFilePath = join(projectFolder, 'dist', `${entry}.d.mts`);
  const reportFolder = join(projectFolder, 'api');
  mkdirSync(reportFolder, { recursive: true });
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2022',
    strict: true,
    skipLibCheck: true,
  };
  const silent = { default: { logLevel: ExtractorLogLevel.None } };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(projectFolder, 'package.json'),
    configObject: {
      projectFolder,
      mainEntryPointFilePath,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [mainEntryPointFilePath] } },
      // A type that is not exported still decides what a program may pass.
      apiReport: {
        enabled: true,
        reportFileName: entry,
        reportFolder,
        reportTempFolder: scratch,
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}
