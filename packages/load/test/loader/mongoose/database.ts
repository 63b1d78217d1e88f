// A new database on the matrix's MongoDB, and a record of the reads that reach its driver.
import { Mongoose } from 'mongoose';
import { snakeCase } from '../../support/data.js';
import type { Untyped } from '../../support/data.js';
import { createMongodbDatabase } from '../../support/databases.js';

export interface Command {
  /** The command as text, in snake_case, for the suites that read SQL. */
  sql: string;
  rows: number;
  command: Untyped;
}

export async function connect() {
  const mongoose = new Mongoose({ autoIndex: false, autoCreate: false });
  await mongoose.connect(createMongodbDatabase(), { monitorCommands: true });
  const client = mongoose.connection.getClient();

  const commands: Command[] = [];
  const byRequest = new Map<number, Command | undefined>();
  const byCursor = new Map<string, Command | undefined>();
  client.on('commandStarted', ({ commandName, command, requestId }) => {
    if (commandName === 'getMore') byRequest.set(requestId, byCursor.get(`${command['getMore']}`));
    if (commandName !== 'find' && commandName !== 'aggregate') return;
    const parts = [
      command[commandName],
      command['projection'],
      command['filter'],
      command['pipeline'],
    ];
    const text = JSON.stringify(parts, (_, value) =>
      typeof value === 'bigint' ? `${value}` : value,
    );
    const recorded = { sql: snakeCase(text), rows: 0, command };
    commands.push(recorded);
    byRequest.set(requestId, recorded);
  });
  client.on('commandSucceeded', ({ requestId, reply }) => {
    const recorded = byRequest.get(requestId);
    if (!recorded) return;
    const { id, firstBatch, nextBatch } = (reply as Untyped).cursor;
    recorded.rows += (firstBatch ?? nextBatch).length;
    byCursor.set(`${id}`, recorded);
  });
  return { mongoose: mongoose as Untyped, takeStatements: () => commands.splice(0) };
}
