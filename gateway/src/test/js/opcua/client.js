// An OPC UA client that shares nothing with the gateway's server, for tests and benchmarks to steer.
//   node client.js FOLDER    takes one request a line, ["name", ...arguments], and answers each with
//                            a line of "= " and JSON. It keeps its certificates in FOLDER.
import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import * as ua from "node-opcua-client";
import { OPCUACertificateManager } from "node-opcua-certificate-manager";
import * as types from "node-opcua-types";
import { compareWithNodeSets } from "./nodesets.js";

const SEMANTICS_CHANGED = 0x4000;

const managers = new Map();
const peers = new Map();

/** Each program has a certificate of its own, made on first use. */
async function newClient(options) {
  const { program = "scada", policy = "None", mode = "SignAndEncrypt", server } = options;
  if (!managers.has(program)) {
    const rootFolder = join(process.argv[2], program);
    managers.set(
      program,
      new OPCUACertificateManager({ rootFolder, automaticallyAcceptUnknownCertificate: true }),
    );
  }
  return ua.OPCUAClient.create({
    applicationName: program,
    certificateFile: options.certificateFile,
    privateKeyFile: options.privateKeyFile,
    transportSettings: options.transportSettings,
    clientCertificateManager: managers.get(program),
    securityPolicy: ua.SecurityPolicy[policy],
    securityMode: ua.MessageSecurityMode[policy === "None" ? "None" : mode],
    // A client that has the server's certificate does not first ask what is on offer.
    serverCertificate: server && new X509Certificate(readFileSync(server)).raw,
    connectionStrategy: { maxRetry: 0 },
    requestedSessionTimeout: options.timeout ?? 120_000,
    defaultTransactionTimeout: 120_000,
    transportTimeout: 120_000,
    keepSessionAlive: true,
  });
}

/** Changes what the client believes to be on offer, since it would not try anything else. */
function misbehave(client, { careless, insistent }) {
  const endpoints = client._serverEndpoints;
  if (careless) {
    const tokens = endpoints.flatMap((endpoint) => endpoint.userIdentityTokens);
    tokens.forEach((token) => (token.securityPolicyUri = ua.SecurityPolicy.None));
  }
  if (insistent) {
    endpoints[0].securityMode = client.securityMode;
    endpoints[0].securityPolicyUri = client.securityPolicy;
  }
}

function plain({ value, statusCode, sourceTimestamp }) {
  return {
    status: statusCode.name,
    type: ua.DataType[value.dataType],
    value: value.value ?? null,
    time: sourceTimestamp?.getTime() ?? null,
  };
}

/** Sends a request as it is, without the library's splitting and checking. */
function send(peer, request) {
  return new Promise((resolve, reject) =>
    peers
      .get(peer)
      .session.performMessageTransaction(request, (error, response) =>
        error ? reject(error) : resolve(response),
      ),
  );
}

const commands = {
  async endpoints(url) {
    const client = await newClient({});
    await client.connect(url);
    const endpoints = await client.getEndpoints();
    await client.disconnect();
    return endpoints.map((endpoint) =>
      [
        endpoint.endpointUrl,
        ua.MessageSecurityMode[endpoint.securityMode],
        endpoint.securityPolicyUri.split("#")[1],
        ...endpoint.userIdentityTokens.map((token) => ua.UserTokenType[token.tokenType]),
      ].join(" "),
    );
  },

  async connect(peer, url, options) {
    const client = await newClient(options);
    try {
      await client.connect(url);
      misbehave(client, options);
      const { user: userName, password } = options;
      const session = await client.createSession(
        userName ? { type: ua.UserTokenType.UserName, userName, password } : undefined,
      );
      peers.set(peer, { client, session, latest: new Map(), rescaled: new Set(), count: 0 });
      return session.sessionId.toString();
    } catch (error) {
      await client.disconnect();
      throw error;
    }
  },

  sessionTimeout: (peer) => peers.get(peer).session.timeout,

  /** Asks for the endpoints without a session, in a message of so many bytes on the wire. */
  async discover(url, bytes) {
    // With the usual chunks, the header of a fifth would leap over the sizes around 256 KB.
    const client = await newClient({ transportSettings: { receiveBufferSize: 50_000 } });
    await client.connect(url);
    const ask = async (padding) => {
      const before = client.bytesWritten;
      await client.getEndpoints({ localeIds: Array(4).fill("x".repeat(60_000)).concat(padding) });
      return client.bytesWritten - before;
    };
    try {
      // The chunks' headers count too, so a message that is nearly as long is measured first.
      const near = 20_000;
      return await ask("x".repeat(near + bytes - (await ask("x".repeat(near)))));
    } finally {
      await client.disconnect();
    }
  },

  async addSession(peer) {
    await peers.get(peer).client.createSession();
  },

  async disconnectAll() {
    await Promise.all([...peers.values()].map(({ client }) => client.disconnect()));
    peers.clear();
  },

  async fingerprint(program) {
    const file = (await newClient({ program })).certificateFile;
    return new X509Certificate(readFileSync(file)).fingerprint256.replaceAll(":", "");
  },

  async read(peer, nodeId, attribute = "Value") {
    const attributeId = ua.AttributeIds[attribute];
    return plain(await peers.get(peer).session.read({ nodeId, attributeId }));
  },

  /** Returns the ids of a node's children. */
  async browse(peer, nodeId) {
    const found = await ua.browseAll(peers.get(peer).session, {
      nodeId,
      referenceTypeId: "HierarchicalReferences",
      includeSubtypes: true,
      browseDirection: ua.BrowseDirection.Forward,
      resultMask: 63,
    });
    return found.references.map((reference) => reference.nodeId.toString());
  },

  async translate(peer, path) {
    const { session } = peers.get(peer);
    const found = await session.translateBrowsePath(ua.makeBrowsePath("i=85", path));
    return found.targets.map((target) => target.targetId.toString());
  },

  /** Returns how many items the server took, and the notifications are kept from then on. */
  async subscribe(peer, nodeIds, { interval = 100, percent } = {}) {
    const state = peers.get(peer);
    const subscription = await state.session.createSubscription2({
      requestedPublishingInterval: interval,
      requestedLifetimeCount: 6000,
      requestedMaxKeepAliveCount: 20,
      publishingEnabled: true,
    });
    const deadband = { deadbandType: ua.DeadbandType.Percent, deadbandValue: percent };
    const filter = percent && new ua.DataChangeFilter({ trigger: "StatusValue", ...deadband });
    const group = ua.ClientMonitoredItemGroup.create(
      subscription,
      nodeIds.map((nodeId) => ({ nodeId, attributeId: ua.AttributeIds.Value })),
      { samplingInterval: interval, queueSize: 10, discardOldest: true, filter },
      ua.TimestampsToReturn.Both,
    );
    group.on("changed", (_item, dataValue, index) => {
      state.latest.set(nodeIds[index], plain(dataValue));
      if (dataValue.statusCode.value & SEMANTICS_CHANGED) state.rescaled.add(nodeIds[index]);
      state.count++;
    });
    await new Promise((resolve, reject) => group.on("initialized", resolve).on("err", reject));
    return group.monitoredItems.filter((item) => item.statusCode.isGood()).length;
  },

  latest: (peer, nodeId) => peers.get(peer).latest.get(nodeId) ?? { status: "nothing yet" },

  rescaled: (peer) => [...peers.get(peer).rescaled],

  tally(peer) {
    const { latest, count } = peers.get(peer);
    return { count, good: [...latest.values()].filter(({ status }) => status === "Good").length };
  },

  async write(peer, nodeId, dataType, value) {
    const write = { nodeId, attributeId: ua.AttributeIds.Value };
    const { session } = peers.get(peer);
    return (await session.write({ ...write, value: { value: { dataType, value } } })).name;
  },

  async call(peer, objectId, methodId) {
    return (await peers.get(peer).session.call({ objectId, methodId })).statusCode.name;
  },

  /** Sends any request, with its list of operations repeated, and returns the results in short. */
  async request(peer, type, fields, list, times) {
    const repeated = list ? { [list]: Array(times).fill(fields[list][0]) } : {};
    const response = await send(peer, new types[type]({ ...fields, ...repeated }));
    const statuses = {};
    for (const result of response.results ?? []) {
      const { name } = result.statusCode ?? result;
      statuses[name] = (statuses[name] ?? 0) + 1;
    }
    const { subscriptionId, revisedPublishingInterval, revisedLifetimeCount } = response;
    const { revisedQueueSize, revisedSamplingInterval } = response.results?.[0] ?? {};
    return {
      statuses,
      subscriptionId,
      revisedPublishingInterval,
      revisedLifetimeCount,
      revisedQueueSize,
      revisedSamplingInterval,
    };
  },

  async requestOften(peer, type, fields, times) {
    await Promise.all(Array.from({ length: times }, () => send(peer, new types[type](fields))));
  },

  /** Asks for the next message, and acknowledges none. */
  async publish(peer) {
    const response = await send(peer, new types.PublishRequest({}));
    return {
      notifications: response.notificationMessage.notificationData[0]?.monitoredItems.length ?? 0,
      more: response.moreNotifications,
      kept: [...response.availableSequenceNumbers],
    };
  },

  /** Leaves so many publish requests waiting, and returns the errors up to a later request's answer. */
  async publishAtOnce(peer, count) {
    const errors = [];
    for (let i = 0; i < count; i++) {
      send(peer, new types.PublishRequest({})).catch((error) => errors.push(error.message));
    }
    await commands.read(peer, "i=2259");
    return errors;
  },

  /** Sends reads of these numbers of nodes at once, and returns the numbers as they were answered. */
  async readAtOnce(peer, nodeId, counts) {
    const answered = [];
    const read = async (count) => {
      const nodesToRead = Array(count).fill({ nodeId, attributeId: ua.AttributeIds.Value });
      answered.push((await send(peer, new types.ReadRequest({ nodesToRead }))).results.length);
    };
    await Promise.all(counts.map(read));
    return answered;
  },

  compareWithNodeSets: (peer) => compareWithNodeSets(peers.get(peer).session),
};

for await (const line of createInterface({ input: process.stdin })) {
  const [name, ...parameters] = JSON.parse(line);
  let answer;
  try {
    answer = { result: (await commands[name](...parameters)) ?? null };
  } catch (error) {
    answer = { error: String(error?.message ?? error) };
  }
  console.log(`\n= ${JSON.stringify(answer)}`);
}
process.exit(0);
