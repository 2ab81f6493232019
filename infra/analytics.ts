import { Stack, Validations } from 'aws-cdk-lib';
import { CfnWorkGroup } from 'aws-cdk-lib/aws-athena';
import { CfnDatabase, CfnTable } from 'aws-cdk-lib/aws-glue';
import { ManagedPolicy, PolicyStatement, type PolicyStatementProps } from 'aws-cdk-lib/aws-iam';
import { Construct } from 'constructs';
import { TABLE_NAMES } from '../data-schemas/tables.ts';
import { VIEWS } from '../data-schemas/views.ts';
import { tableFolder } from '../shared/store/layout.ts';
import { PUBLISHED, withinFolders } from './access.ts';
import { tableInput, viewInput } from './catalog.ts';
import type { Options } from './deployment/options.ts';
import type { Storage } from './storage.ts';

const QUERYING = [
  'GetWorkGroup',
  'StartQueryExecution',
  'StopQueryExecution',
  'GetQueryExecution',
  'BatchGetQueryExecution',
  'ListQueryExecutions',
  'GetQueryResults',
  'GetQueryResultsStream',
  'GetQueryRuntimeStatistics',
  // Analysts save queries in the console, and drivers prepare statements.
  'CreateNamedQuery',
  'UpdateNamedQuery',
  'DeleteNamedQuery',
  'ListNamedQueries',
  'GetNamedQuery',
  'BatchGetNamedQuery',
  'CreatePreparedStatement',
  'GetPreparedStatement',
  'ListPreparedStatements',
  'DeletePreparedStatement',
];
/** These show names and no data. Athena answers those about tables from Glue, whose rule allows one database. */
const BROWSING = [
  'ListWorkGroups',
  'ListDataCatalogs',
  'ListEngineVersions',
  'GetDataCatalog',
  'ListDatabases',
  'GetDatabase',
  'ListTableMetadata',
  'GetTableMetadata',
];

const BYTES_IN_GIGABYTE = 1e9;

/** The Glue database, the Athena workgroup, and what an analyst may do with them. */
export class Analytics extends Construct {
  readonly analystPolicy: ManagedPolicy;

  constructor(scope: Construct, id: string, storage: Storage, options: Options) {
    super(scope, id);
    const statements = [
      ...withinFolders(storage.workspace, ['s3:GetObject'], PUBLISHED),
      ...(options.catalog ? this.addCatalog(storage, options) : []),
    ];
    this.analystPolicy = new ManagedPolicy(this, 'Analyst', {
      // A change of this text would replace the policy, which is attached to analysts' roles.
      description: "Query qoffer's results and read its reports. No access to the raw logs.",
      statements: statements.map((statement) => new PolicyStatement(statement)),
    });
    Validations.of(this.analystPolicy).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason:
        'Analysts read every result table and report, Athena names its own output files, and listing takes no resource.',
    });
  }

  /** Returns what it takes to query the catalog. */
  private addCatalog({ workspace, queries, key }: Storage, options: Options): PolicyStatementProps[] {
    const { databaseName: name, databaseRevision } = options;
    const stack = Stack.of(this);
    const catalogId = stack.account;
    // Glue cannot rename a database, so a new name needs new logical ids. Adding the property DatabaseName would not
    // do: it would replace the databases that were deployed without it, under a name that is still taken.
    const revision = databaseRevision === 0 ? this : new Construct(this, `Revision${databaseRevision}`);
    const database = new CfnDatabase(revision, 'Database', { catalogId, databaseInput: { name } });
    const inputs = [
      ...TABLE_NAMES.map((table) => tableInput(table, workspace.s3UrlForObject(tableFolder(table)))),
      ...VIEWS.map((view) => viewInput(view, name)),
    ];
    for (const input of inputs)
      new CfnTable(revision, `${input.name}`, { catalogId, databaseName: database.ref, tableInput: input });

    new CfnWorkGroup(this, 'WorkGroup', {
      name,
      recursiveDeleteOption: true,
      workGroupConfiguration: {
        enforceWorkGroupConfiguration: true,
        bytesScannedCutoffPerQuery: Math.round(options.maxQueryGigabytes * BYTES_IN_GIGABYTE),
        engineVersion: { selectedEngineVersion: 'Athena engine version 3' },
        resultConfiguration: {
          outputLocation: `${queries.s3UrlForObject()}/`,
          encryptionConfiguration: key
            ? { encryptionOption: 'SSE_KMS', kmsKey: key.keyArn }
            : { encryptionOption: 'SSE_S3' },
        },
      },
    });

    const arns = (service: string, ...resources: string[]): string[] =>
      resources.map((resource) => stack.formatArn({ service, resource }));
    const athena = (actions: string[]): string[] => actions.map((action) => `athena:${action}`);
    return [
      { actions: athena(QUERYING), resources: arns('athena', `workgroup/${name}`) },
      { actions: athena(BROWSING), resources: ['*'] },
      {
        actions: ['glue:GetDatabase', 'glue:GetDatabases', 'glue:GetTable', 'glue:GetTables', 'glue:GetPartitions'],
        resources: arns('glue', 'catalog', `database/${name}`, `table/${name}/*`),
      },
      { actions: ['s3:GetBucketLocation'], resources: [workspace.bucketArn, queries.bucketArn] },
      { actions: ['s3:ListBucket', 's3:ListBucketMultipartUploads'], resources: [queries.bucketArn] },
      {
        actions: ['s3:GetObject', 's3:PutObject', 's3:AbortMultipartUpload', 's3:ListMultipartUploadParts'],
        resources: [queries.arnForObjects('*')],
      },
    ];
  }
}
