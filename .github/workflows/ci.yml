name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: '17 3 * * 1'
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.event_name }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
          cache-dependency-path: '**/package-lock.json'
      # The scripts install these only as root, which the runner's user is not.
      - name: Install the database servers
        run: |
          sudo apt-get update
          sudo apt-get install --yes postgresql mariadb-server pgbouncer
      # The scripts get MongoDB and MySQL with micromamba.
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: .ci/run
      - run: .ci/full
        if: ${{ !cancelled() && contains(fromJSON('["schedule", "workflow_dispatch"]'), github.event_name) }}
