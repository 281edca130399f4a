import { mount } from 'svelte';
import { fixEdges } from '../bridge/wails';
import { evenOutKeys } from '../components/typing.svelte';
import App from './App.svelte';
import { confine } from './page/confine';
import '../theme.css';

confine();
fixEdges();
evenOutKeys();
mount(App, { target: document.body });
