import type { AudioWorkletGlobalScope, WamParameterInfoMap } from '@webaudiomodules/api';
import { addFunctionModule, WamNode, type WamSDKBaseModuleScope, WebAudioModule } from '@webaudiomodules/sdk';

const IDENTIFIER = 'org.compass-wam.studio.echo';

/** Runs on the audio thread as text, as the SDK has it, so it can use nothing from outside itself. */
function registerEcho(moduleId: string): void {
  const scope = globalThis as unknown as AudioWorkletGlobalScope;
  const { WamProcessor, WamParameterInfo } = scope.webAudioModules.getModuleScope(
    moduleId,
  ) as Required<WamSDKBaseModuleScope>;
  const LONGEST_MS = 1000;

  class Echo extends WamProcessor {
    private readonly lines = [0, 1].map(() => new Float32Array((LONGEST_MS / 1000) * scope.sampleRate + 1));
    private head = 0;

    override _generateWamParameterInfo(): WamParameterInfoMap {
      const time = { label: 'Time', units: 'ms', minValue: 20, maxValue: LONGEST_MS, defaultValue: 375 };
      return {
        time: new WamParameterInfo('time', time),
        feedback: new WamParameterInfo('feedback', { label: 'Feedback', maxValue: 0.9, defaultValue: 0.55 }),
        level: new WamParameterInfo('level', { label: 'Level', defaultValue: 0.7 }),
      };
    }

    override _process(start: number, end: number, [input]: Float32Array[][], [output]: Float32Array[][]): void {
      const { time, feedback, level } = this._parameterInterpolators;
      const { length } = this.lines[0];
      for (let i = start; i < end; i++) {
        const lag = Math.min(Math.max(Math.round((time.values[i] / 1000) * scope.sampleRate), 1), length - 1);
        for (let channel = 0; channel < 2; channel++) {
          const line = this.lines[channel];
          const dry = input[channel]?.[i] || 0;
          const echo = line[(this.head + length - lag) % length];
          line[this.head] = dry + Math.min(Math.abs(feedback.values[i]), 0.9) * echo;
          output[channel][i] = dry + level.values[i] * echo;
        }
        this.head = (this.head + 1) % length;
      }
    }
  }
  scope.registerProcessor(moduleId, Echo);
}

const prepared = new WeakSet<BaseAudioContext>();

/** An ordinary stereo effect on the plain SDK, with no GUI: something to try on a stem. */
export default class EchoPlugin extends WebAudioModule<WamNode> {
  constructor(groupId: string, context: BaseAudioContext) {
    super(groupId, context);
    Object.assign(this._descriptor, {
      identifier: IDENTIFIER,
      name: 'Echo',
      hasAutomationOutput: false,
      hasMidiOutput: false,
    });
  }

  override async createAudioNode(): Promise<WamNode> {
    const context = this.audioContext;
    if (!prepared.has(context)) {
      await WamNode.addModules(context, IDENTIFIER);
      await addFunctionModule(context.audioWorklet, registerEcho, IDENTIFIER);
      prepared.add(context);
    }
    const node = new WamNode(this, { outputChannelCount: [2], channelCount: 2, channelCountMode: 'explicit' });
    await node._initialize();
    return node;
  }
}
