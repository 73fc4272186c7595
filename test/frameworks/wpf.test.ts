import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { opened } from '../support/opened.js';
import { team } from '../support/team.js';
import { needing } from '../support/tools.js';

const dictionary = (body) => `<ResourceDictionary xmlns="clr-namespace:Judge;assembly=judge"
    xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"
    xmlns:s="clr-namespace:System;assembly=mscorlib">
${body}
</ResourceDictionary>
`;
const OPEN = dictionary('  <s:String x:Key="open">Open</s:String>');
const JUDGE = `namespace Judge {
  public class ResourceDictionary : System.Collections.Generic.Dictionary<string, object> {
    static void Main(string[] args) {
      foreach (var pair in (ResourceDictionary)System.Xaml.XamlServices.Load(args[0]))
        System.Console.Write(pair.Key + "=" + pair.Value + "|");
    }
  }
}`;

needing(
  'mono-devel',
  'mcs',
  '--version',
)('fills a dictionary that System.Xaml loads', async () => {
  const project = team({
    'judge.cs': JUDGE,
    'Languages/en.xaml': dictionary(`  <s:String x:Key="open">Open</s:String>
  <s:String x:Key="wrapped">
    Save {0}
    &amp; close
  </s:String>
  <s:String x:Key="lines" xml:space="preserve">One line&#10;and another</s:String>
  <s:Double x:Key="width">80</s:Double>`),
    'Languages/fr.xaml': dictionary('  <s:String x:Key="open">Ouvrir</s:String>').replaceAll(/\bs(?=[:=])/g, 'sys'),
  });
  await project.fill();
  const run = (...[program, ...args]) => execFileSync(program, args, { cwd: project.root, encoding: 'utf8' });
  run('mcs', '-r:System.Xaml', 'judge.cs');
  expect(run('mono', 'judge.exe', 'Languages/fr.xaml')).toBe(
    'open=Ouvrir|wrapped=SAVE {0} & CLOSE|lines=ONE LINE\nAND ANOTHER|',
  );
});

it('finds dictionaries that are named by locale, and no views or themes', async () => {
  const { targets, needs, said } = await opened(
    {
      'App/App.xaml': '<Application><ResourceDictionary Source="/Text/Strings.de.xaml"/></Application>',
      'App/Text/Strings.xaml': OPEN,
      'App/Text/Strings.de.xaml': OPEN,
      'App/Languages/Icons.xaml': OPEN,
      'App/Languages/Picker.xaml': '<!-- A <ResourceDictionary> is not here. -->\n<Window/>',
      'Web/App.axaml': '<Application><ResourceInclude Source="/Locales/en_US.axaml"/></Application>',
      'Web/Locales/en_US.axaml': OPEN,
    },
    { locale: ['fr'] },
  );
  expect([targets, said]).toEqual([['App/Text/Strings.fr.xaml', 'Web/Locales/fr.axaml'], []]);
  expect(needs()).toEqual(['Add Strings.fr.xaml to App/App.xaml, or the app will not have it.']);
});
