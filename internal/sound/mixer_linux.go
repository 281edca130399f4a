package sound

import (
	"slices"

	"github.com/jfreymuth/pulse/proto"
)

const (
	defaultSink   = "@DEFAULT_SINK@"
	defaultSource = "@DEFAULT_SOURCE@"
)

// keep puts the Output right after each change, until it ends.
func (o *Output) keep(ended func()) {
	defer ended()
	defer o.stop()
	for range o.news {
		for _, step := range []func() error{o.keepPlayback, o.keepRecording} {
			// A refusal is of a card or a stream that has just gone, which is news in its turn.
			if err := step(); err != nil && !refused(err) {
				return
			}
		}
	}
}

// keepPlayback hushes, undoes whatever level the card or its socket was left at, and
// follows the default card. A tunnel cannot be moved, so it is cut, and connects again.
func (o *Output) keepPlayback() error {
	var streams proto.GetSinkInputInfoListReply
	if err := o.request(new(proto.GetSinkInputInfoList), &streams); err != nil {
		return err
	}
	var sink proto.GetSinkInfoReply
	if err := o.request(&proto.GetSinkInfo{SinkIndex: proto.Undefined, SinkName: defaultSink}, &sink); err != nil {
		return err
	}
	var changes []proto.RequestArgs
	for _, s := range streams {
		if hush := o.hushes(s.Properties); s.Muted != hush {
			changes = append(changes, &proto.SetSinkInputMute{SinkInputIndex: s.SinkInputIndex, Mute: hush})
		}
		if isTunnel(s.Properties) && s.SinkIndex != sink.SinkIndex {
			changes = append(changes, &proto.KillSinkInput{SinkInputIndex: s.SinkInputIndex})
		}
	}
	if full := evenly(len(sink.ChannelVolumes), sink.BaseVolume); !slices.Equal(sink.ChannelVolumes, full) {
		changes = append(changes, &proto.SetSinkVolume{SinkIndex: sink.SinkIndex, ChannelVolumes: full})
	}
	if sink.Mute {
		changes = append(changes, &proto.SetSinkMute{SinkIndex: sink.SinkIndex})
	}
	return o.apply(changes)
}

// keepRecording is keepPlayback for the microphone, whose gain it leaves alone.
func (o *Output) keepRecording() error {
	var streams proto.GetSourceOutputInfoListReply
	if err := o.request(new(proto.GetSourceOutputInfoList), &streams); err != nil {
		return err
	}
	var source proto.GetSourceInfoReply
	if err := o.request(&proto.GetSourceInfo{SourceIndex: proto.Undefined, SourceName: defaultSource}, &source); err != nil {
		return err
	}
	var changes []proto.RequestArgs
	for _, s := range streams {
		if hush := o.hushes(s.Properties); s.Muted != hush {
			changes = append(changes, &proto.SetSourceOutputMute{SourceOutputIndex: s.SourceOutpuIndex, Mute: hush})
		}
		if isTunnel(s.Properties) && s.SourceIndex != source.SourceIndex {
			changes = append(changes, &proto.KillSourceOutput{SourceOutputIndex: s.SourceOutpuIndex})
		}
	}
	if source.Mute {
		changes = append(changes, &proto.SetSourceMute{SourceIndex: source.SourceIndex})
	}
	return o.apply(changes)
}

func (o *Output) hushes(stream proto.PropList) bool {
	return o.hushed.Load() && Programs.has(stream)
}

func isTunnel(stream proto.PropList) bool { return Programs.has(stream) || Speech.has(stream) }

func (u User) has(stream proto.PropList) bool {
	return slices.Equal(stream[userProperty], proto.PropListString(string(u)))
}

func (o *Output) apply(changes []proto.RequestArgs) error {
	for _, change := range changes {
		if err := o.request(change, nil); err != nil && !refused(err) {
			return err
		}
	}
	return nil
}
